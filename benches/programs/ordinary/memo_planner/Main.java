// Solves a delivery tour, a matrix chain and a knapsack by recursion with a shared memo table class.
package memo_planner;

import java.util.Arrays;

public class Main {
  static final int ROUNDS = 150;
  static final int STOPS = 13, MATRICES = 120, ITEMS = 80, CAPACITY = 2000;
  static final long UNKNOWN = -1;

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

  static abstract class Problem {
    private long[][] memo;
    long solved = 0;

    Problem(int rows, int columns) {
      this.memo = new long[rows][columns];
      for (var row : this.memo) Arrays.fill(row, UNKNOWN);
    }

    abstract long compute(int a, int b);
    abstract long answer();

    long best(int a, int b) {
      if (this.memo[a][b] == UNKNOWN) {
        this.memo[a][b] = this.compute(a, b);
        this.solved++;
      }
      return this.memo[a][b];
    }
  }

  static class Stop {
    long x, y;

    Stop(Rng rng) {
      this.x = rng.next(1000);
      this.y = rng.next(1000);
    }

    long distanceTo(Stop other) { return Math.abs(this.x - other.x) + Math.abs(this.y - other.y); }
  }

  static class Tour extends Problem {
    Stop[] stops = new Stop[STOPS];

    Tour(Rng rng) {
      super(STOPS, 1 << STOPS);
      for (int i = 0; i < STOPS; i++) this.stops[i] = new Stop(rng);
    }

    long answer() { return this.best(0, 1); }

    long compute(int at, int visited) {
      if (visited == (1 << STOPS) - 1) return this.stops[at].distanceTo(this.stops[0]);
      long shortest = Long.MAX_VALUE;
      for (int next = 0; next < STOPS; next++) {
        if ((visited & (1 << next)) != 0) continue;
        long length = this.stops[at].distanceTo(this.stops[next]) + this.best(next, visited | (1 << next));
        shortest = Math.min(shortest, length);
      }
      return shortest;
    }
  }

  static class MatrixChain extends Problem {
    long[] sides = new long[MATRICES + 1];

    MatrixChain(Rng rng) {
      super(MATRICES + 1, MATRICES + 1);
      for (int i = 0; i <= MATRICES; i++) this.sides[i] = 5 + rng.next(95);
    }

    long answer() { return this.best(0, MATRICES); }

    long compute(int from, int to) {
      if (to - from == 1) return 0;
      long cheapest = Long.MAX_VALUE;
      for (int cut = from + 1; cut < to; cut++) {
        long product = this.sides[from] * this.sides[cut] * this.sides[to];
        cheapest = Math.min(cheapest, this.best(from, cut) + this.best(cut, to) + product);
      }
      return cheapest;
    }
  }

  static class Item {
    int weight;
    long value;

    Item(Rng rng) {
      this.weight = 1 + rng.next(100);
      this.value = 1 + rng.next(500);
    }
  }

  static class Knapsack extends Problem {
    Item[] items = new Item[ITEMS];

    Knapsack(Rng rng) {
      super(ITEMS + 1, CAPACITY + 1);
      for (int i = 0; i < ITEMS; i++) this.items[i] = new Item(rng);
    }

    long answer() { return this.best(0, CAPACITY); }

    long compute(int index, int room) {
      if (index == ITEMS) return 0;
      Item item = this.items[index];
      long without = this.best(index + 1, room);
      if (item.weight > room) return without;
      return Math.max(without, item.value + this.best(index + 1, room - item.weight));
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(1953);
    long[] totals = new long[3];
    long solved = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Problem[] problems = {new Tour(rng), new MatrixChain(rng), new Knapsack(rng)};
      for (int i = 0; i < problems.length; i++) {
        totals[i] += problems[i].answer();
        solved += problems[i].solved;
      }
    }
    System.out.println("tours " + totals[0] + " chains " + totals[1] + " knapsacks " + totals[2]);
    System.out.println("subproblems " + solved);
  }
}
