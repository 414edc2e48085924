// Searches a power network after storms: who still has current, which lines are critical, and how far crews drive.
package power_lines;

import java.util.Arrays;

public class Main {
  static final int STATIONS = 6000, EXTRA_LINES = 4000, PLANTS = 12;
  static final int STORMS = 200;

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

  static class Line {
    Station a, b;
    int length;
    boolean broken = false;

    Line(Station a, Station b, int length) {
      this.a = a;
      this.b = b;
      this.length = length;
    }

    Station across(Station from) { return from == this.a ? this.b : this.a; }
  }

  static class Station {
    Line[] lines = new Line[0];
    int homes;
    int hops = -1, order = 0, distance = 0;

    Station(int homes) {
      this.homes = homes;
    }

    void attach(Line line) {
      this.lines = Arrays.copyOf(this.lines, this.lines.length + 1);
      this.lines[this.lines.length - 1] = line;
    }

    void reset() {
      this.hops = -1;
      this.order = 0;
      this.distance = Integer.MAX_VALUE;
    }
  }

  static class Visit {
    Station station;
    int distance;

    Visit(Station station, int distance) {
      this.station = station;
      this.distance = distance;
    }
  }

  static class Heap {
    private Visit[] visits = new Visit[2 * (STATIONS + EXTRA_LINES)];
    private int size = 0;

    boolean isEmpty() { return this.size == 0; }

    void add(Visit visit) {
      int i = this.size;
      this.size++;
      while (i > 0 && this.visits[(i - 1) / 2].distance > visit.distance) {
        this.visits[i] = this.visits[(i - 1) / 2];
        i = (i - 1) / 2;
      }
      this.visits[i] = visit;
    }

    Visit removeNearest() {
      this.size--;
      Visit nearest = this.visits[0], last = this.visits[this.size];
      int i = 0;
      while (2 * i + 1 < this.size) {
        int child = 2 * i + 1;
        if (child + 1 < this.size && this.visits[child + 1].distance < this.visits[child].distance) child++;
        if (this.visits[child].distance >= last.distance) break;
        this.visits[i] = this.visits[child];
        i = child;
      }
      this.visits[i] = last;
      return nearest;
    }
  }

  static class Network {
    private Rng rng = new Rng(1882);
    private Station[] stations = new Station[STATIONS], queue = new Station[STATIONS];
    private Line[] lines = new Line[STATIONS - 1 + EXTRA_LINES];
    private Heap heap = new Heap();
    private int lineCount = 0, clock = 0;
    int mostHops = 0;
    long darkHomes = 0, criticalLines = 0, driven = 0;

    Network() {
      for (int i = 0; i < STATIONS; i++) this.stations[i] = new Station(10 + this.rng.next(500));
      for (int i = 1; i < STATIONS; i++) this.connectBack(i);
      for (int i = 0; i < EXTRA_LINES; i++) this.connectBack(1 + this.rng.next(STATIONS - 1));
    }

    void connectBack(int index) {
      Station a = this.stations[index], b = this.stations[index - 1 - this.rng.next(Math.min(index, 150))];
      Line line = new Line(a, b, 1 + this.rng.next(40));
      a.attach(line);
      b.attach(line);
      this.lines[this.lineCount] = line;
      this.lineCount++;
    }

    // Breadth first, from all the plants at once.
    void spreadCurrent() {
      for (int i = 0; i < PLANTS; i++) {
        this.queue[i] = this.stations[i * (STATIONS / PLANTS)];
        this.queue[i].hops = 0;
      }
      int tail = PLANTS;
      for (int head = 0; head < tail; head++) {
        Station station = this.queue[head];
        for (var line : station.lines) {
          Station other = line.across(station);
          if (line.broken || other.hops >= 0) continue;
          other.hops = station.hops + 1;
          this.queue[tail] = other;
          tail++;
        }
      }
      this.mostHops = Math.max(this.mostHops, this.queue[tail - 1].hops);
    }

    // Depth first. Gives the earliest station that this branch reaches without the line that it came by.
    int findCritical(Station station, Line cameBy) {
      this.clock++;
      station.order = this.clock;
      int earliest = station.order;
      for (var line : station.lines) {
        if (line.broken || line == cameBy) continue;
        Station other = line.across(station);
        if (other.order > 0) {
          earliest = Math.min(earliest, other.order);
        } else {
          int reached = this.findCritical(other, line);
          if (reached > station.order) this.criticalLines++;
          earliest = Math.min(earliest, reached);
        }
      }
      return earliest;
    }

    void reach(Station station, int distance) {
      if (distance >= station.distance) return;
      station.distance = distance;
      this.heap.add(new Visit(station, distance));
    }

    // Nearest first. Crews can drive along a broken line too.
    void measureFrom(Station depot) {
      this.reach(depot, 0);
      while (!this.heap.isEmpty()) {
        Visit visit = this.heap.removeNearest();
        if (visit.distance > visit.station.distance) continue;
        for (var line : visit.station.lines) this.reach(line.across(visit.station), visit.distance + line.length);
      }
    }

    void storm(int force) {
      for (var line : this.lines) line.broken = this.rng.next(1000) < force * line.length;
      for (var station : this.stations) station.reset();
      this.clock = 0;
      this.spreadCurrent();
      for (var station : this.stations) {
        if (station.hops < 0) this.darkHomes += station.homes;
        else if (station.order == 0) this.findCritical(station, null);
      }
      this.measureFrom(this.stations[this.rng.next(STATIONS)]);
      for (var line : this.lines) {
        if (line.broken) this.driven += Math.min(line.a.distance, line.b.distance);
      }
    }
  }

  public static void main(String[] args) {
    Network network = new Network();
    for (int i = 0; i < STORMS; i++) network.storm(1 + i % 12);
    System.out.println("dark homes " + network.darkHomes);
    System.out.println("most hops " + network.mostHops);
    System.out.println("critical lines " + network.criticalLines);
    System.out.println("driven " + network.driven);
  }
}
