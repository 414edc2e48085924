// Simulates sand, water and oil that pour from taps over stone ledges, and settle by their weight.
package falling_sand;

public class Main {
  static final int WIDTH = 160, HEIGHT = 120;
  static final int LEDGES = 45, TAPS = 12;
  static final int STEPS = 4300;

  // From the lightest to the heaviest.
  enum Material { AIR, OIL, WATER, SAND, STONE }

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

  static class Cell {
    Material material = Material.AIR;
    int movedAt = -1;

    boolean sinksThrough(Cell other) { return other.material.ordinal() < this.material.ordinal(); }
  }

  static class Tap {
    int x, period;
    Material material;

    Tap(int x, int period, Material material) {
      this.x = x;
      this.period = period;
      this.material = material;
    }

    boolean isOpen(int time) { return time / this.period % 3 != 2; }
  }

  static class Tank {
    private Cell[][] cells = new Cell[HEIGHT][WIDTH];
    private Tap[] taps = new Tap[TAPS];
    private Rng rng = new Rng(2005);
    private int time = 0;
    int moves = 0, drained = 0;

    Tank() {
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          this.cells[y][x] = new Cell();
          if (x == 0 || x == WIDTH - 1 || y == HEIGHT - 1) this.cells[y][x].material = Material.STONE;
        }
      }
      for (int i = 0; i < LEDGES; i++) this.buildLedge(1 + this.rng.next(WIDTH - 20), 10 + this.rng.next(HEIGHT - 20));
      Material[] poured = {Material.SAND, Material.WATER, Material.OIL, Material.WATER};
      for (int i = 0; i < TAPS; i++) {
        this.taps[i] = new Tap(1 + this.rng.next(WIDTH - 2), 20 + this.rng.next(60), poured[i % poured.length]);
      }
    }

    void buildLedge(int left, int y) {
      int length = 5 + this.rng.next(12);
      for (int x = left; x < left + length; x++) this.cells[y][x].material = Material.STONE;
    }

    boolean tryMove(Cell from, int x, int y) {
      Cell to = this.cells[y][x];
      if (!from.sinksThrough(to)) return false;
      Material displaced = to.material;
      to.material = from.material;
      from.material = displaced;
      to.movedAt = this.time;
      this.moves++;
      return true;
    }

    int randomSide() { return this.rng.next(2) == 0 ? -1 : 1; }

    void fall(Cell cell, int x, int y) {
      if (this.tryMove(cell, x, y + 1)) return;
      int side = this.randomSide();
      if (!this.tryMove(cell, x + side, y + 1)) this.tryMove(cell, x - side, y + 1);
    }

    void flow(Cell cell, int x, int y) {
      if (this.tryMove(cell, x, y + 1)) return;
      int side = this.randomSide();
      if (!this.tryMove(cell, x + side, y + 1)) this.tryMove(cell, x + side, y);
    }

    void update(int x, int y) {
      Cell cell = this.cells[y][x];
      if (cell.movedAt == this.time) return;
      switch (cell.material) {
        case SAND -> this.fall(cell, x, y);
        case WATER, OIL -> this.flow(cell, x, y);
        case AIR, STONE -> {}
      }
    }

    void pour() {
      for (var tap : this.taps) {
        Cell cell = this.cells[0][tap.x];
        if (tap.isOpen(this.time) && cell.material == Material.AIR) cell.material = tap.material;
      }
    }

    void drain() {
      for (int x = 16; x < WIDTH - 1; x += 32) {
        Cell cell = this.cells[HEIGHT - 2][x];
        if (cell.material != Material.AIR) this.drained++;
        cell.material = Material.AIR;
      }
    }

    // Rows go from the bottom up, and the direction within a row changes at each step.
    void step() {
      this.pour();
      for (int y = HEIGHT - 2; y >= 0; y--) {
        for (int i = 1; i < WIDTH - 1; i++) this.update(this.time % 2 == 0 ? i : WIDTH - 1 - i, y);
      }
      this.drain();
      this.time++;
    }

    void report(String name, Material material) {
      int count = 0, heights = 0;
      for (int y = 0; y < HEIGHT; y++) {
        for (var cell : this.cells[y]) {
          if (cell.material != material) continue;
          count++;
          heights += HEIGHT - 1 - y;
        }
      }
      System.out.println(name + " " + count + ", total height " + heights);
    }
  }

  public static void main(String[] args) {
    Tank tank = new Tank();
    for (int i = 0; i < STEPS; i++) tank.step();
    tank.report("sand", Material.SAND);
    tank.report("water", Material.WATER);
    tank.report("oil", Material.OIL);
    System.out.println("moves " + tank.moves + ", drained " + tank.drained);
  }
}
