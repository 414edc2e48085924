// Finds the shortest trips from several towns of a random road map with Dijkstra's algorithm.
package road_trips;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

public class Main {
  static final int TRIPS = 180;
  static final int SIDE = 170;
  static final int TOWNS = SIDE * SIDE;

  static class Rng {
    private long state;

    Rng(long seed) {
      this.state = seed;
    }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  static class Road {
    int to;
    long length;

    Road(int to, long length) {
      this.to = to;
      this.length = length;
    }
  }

  static class Arrival {
    int town;
    long distance;

    Arrival(int town, long distance) {
      this.town = town;
      this.distance = distance;
    }
  }

  static class RoadMap {
    List<List<Road>> roads = new ArrayList<List<Road>>();

    RoadMap(Rng rng) {
      for (int i = 0; i < TOWNS; i++) this.roads.add(new ArrayList<Road>());
      for (int i = 0; i < TOWNS; i++) {
        if (i % SIDE + 1 < SIDE) this.connect(i, i + 1, 1 + rng.next(100));
        if (i + SIDE < TOWNS) this.connect(i, i + SIDE, 1 + rng.next(100));
        if (rng.next(50) == 0) {
          int far = rng.next(TOWNS);
          this.connect(i, far, 200 + rng.next(800));
        }
      }
    }

    void connect(int a, int b, long length) {
      this.roads.get(a).add(new Road(b, length));
      this.roads.get(b).add(new Road(a, length));
    }
  }

  static class Planner {
    RoadMap map;
    long[] best = new long[TOWNS];
    PriorityQueue<Arrival> queue = new PriorityQueue<>((a, b) -> Long.compare(a.distance, b.distance));

    Planner(RoadMap map) { this.map = map; }

    void reach(int town, long distance) {
      if (distance >= this.best[town]) return;
      this.best[town] = distance;
      this.queue.add(new Arrival(town, distance));
    }

    void planFrom(int start) {
      Arrays.fill(this.best, Long.MAX_VALUE);
      this.reach(start, 0);
      while (!this.queue.isEmpty()) {
        Arrival arrival = this.queue.remove();
        if (arrival.distance > this.best[arrival.town]) continue;
        for (var road : this.map.roads.get(arrival.town)) this.reach(road.to, arrival.distance + road.length);
      }
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(66);
    Planner planner = new Planner(new RoadMap(rng));
    long total = 0, farthest = 0;
    for (int i = 0; i < TRIPS; i++) {
      planner.planFrom(rng.next(TOWNS));
      for (var distance : planner.best) {
        total += distance;
        farthest = Math.max(farthest, distance);
      }
    }
    System.out.println("total " + total);
    System.out.println("farthest " + farthest);
  }
}
