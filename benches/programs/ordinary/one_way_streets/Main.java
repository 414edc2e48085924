// Finds the strongly connected districts of random one-way street maps, with Tarjan's and Kosaraju's searches.
package one_way_streets;

public class Main {
  static final int CITIES = 1500;
  static final int CROSSINGS = 3000;
  static final int STREETS = 6000;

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

  // The streets that leave crossing v are targets[start[v]] up to targets[start[v + 1]], excluded.
  static class Graph {
    int[] start = new int[CROSSINGS + 1];
    int[] targets = new int[STREETS];

    Graph(int[] from, int[] to) {
      for (var v : from) this.start[v]++;
      for (int v = 1; v <= CROSSINGS; v++) this.start[v] += this.start[v - 1];
      for (int i = 0; i < STREETS; i++) {
        this.start[from[i]]--;
        this.targets[this.start[from[i]]] = to[i];
      }
    }
  }

  static class IntStack {
    private int[] items = new int[CROSSINGS];
    private int size = 0;

    boolean isEmpty() { return this.size == 0; }

    void push(int item) {
      this.items[this.size] = item;
      this.size++;
    }

    int pop() {
      this.size--;
      return this.items[this.size];
    }
  }

  static abstract class DepthFirst {
    Graph graph;
    boolean[] seen = new boolean[CROSSINGS];

    DepthFirst(Graph graph) { this.graph = graph; }

    void enter(int v) {}
    void afterStreet(int v, int w) {}
    void leave(int v) {}

    void visit(int v) {
      this.seen[v] = true;
      this.enter(v);
      for (int i = this.graph.start[v]; i < this.graph.start[v + 1]; i++) {
        int w = this.graph.targets[i];
        if (!this.seen[w]) this.visit(w);
        this.afterStreet(v, w);
      }
      this.leave(v);
    }

    void visitAll() {
      for (int v = 0; v < CROSSINGS; v++) {
        if (!this.seen[v]) this.visit(v);
      }
    }
  }

  static class Tally {
    long districts = 0, largest = 0, squares = 0;

    void add(long size) {
      this.districts++;
      this.largest = Math.max(this.largest, size);
      this.squares += size * size;
    }

    void report(String name) {
      System.out.println(name + ": districts " + this.districts + " largest " + this.largest + " squares " + this.squares);
    }
  }

  static class Tarjan extends DepthFirst {
    int[] index = new int[CROSSINGS], low = new int[CROSSINGS];
    boolean[] open = new boolean[CROSSINGS];
    IntStack stack = new IntStack();
    int counter = 0;
    Tally tally;

    Tarjan(Graph graph, Tally tally) {
      super(graph);
      this.tally = tally;
    }

    void enter(int v) {
      this.counter++;
      this.index[v] = this.counter;
      this.low[v] = this.counter;
      this.open[v] = true;
      this.stack.push(v);
    }

    void afterStreet(int v, int w) {
      if (this.open[w]) this.low[v] = Math.min(this.low[v], this.low[w]);
    }

    void leave(int v) {
      if (this.low[v] != this.index[v]) return;
      long size = 0;
      while (this.open[v]) {
        this.open[this.stack.pop()] = false;
        size++;
      }
      this.tally.add(size);
    }
  }

  static class FinishOrder extends DepthFirst {
    IntStack order = new IntStack();

    FinishOrder(Graph graph) { super(graph); }
    void leave(int v) { this.order.push(v); }
  }

  static class Kosaraju extends DepthFirst {
    long size = 0;

    Kosaraju(Graph reversed) { super(reversed); }
    void enter(int v) { this.size++; }

    void collect(Graph forward, Tally tally) {
      FinishOrder first = new FinishOrder(forward);
      first.visitAll();
      while (!first.order.isEmpty()) {
        int v = first.order.pop();
        if (this.seen[v]) continue;
        this.size = 0;
        this.visit(v);
        tally.add(this.size);
      }
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(1972);
    Tally tarjan = new Tally(), kosaraju = new Tally();
    int[] from = new int[STREETS], to = new int[STREETS];
    for (int city = 0; city < CITIES; city++) {
      for (int i = 0; i < STREETS; i++) {
        from[i] = rng.next(CROSSINGS);
        to[i] = (from[i] + CROSSINGS - 30 + rng.next(61)) % CROSSINGS;
      }
      Graph graph = new Graph(from, to);
      new Tarjan(graph, tarjan).visitAll();
      new Kosaraju(new Graph(to, from)).collect(graph, kosaraju);
    }
    tarjan.report("tarjan");
    kosaraju.report("kosaraju");
  }
}
