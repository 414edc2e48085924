// Simulates fish and sharks that swim, breed, hunt and starve on a grid whose edges wrap around.
package shark_ocean;

public class Main {
  static final int DAYS = 1500;
  static final int WIDTH = 150, HEIGHT = 100;
  static final int FISH_BREEDING = 4, SHARK_BREEDING = 10, SHARK_ENERGY = 4, MEAL = 2, FULL = 6;
  static final int[] DX = {1, 0, -1, 0};
  static final int[] DY = {0, 1, 0, -1};

  static class Rng {
    private long state;

    Rng(long seed) { this.state = seed; }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  abstract static class Animal {
    int x, y, lastDay;
    int age = 0;

    abstract void live(Ocean ocean);
    abstract int breedingAge();
    abstract Animal offspring();

    void swim(Ocean ocean, int direction) {
      int oldX = this.x, oldY = this.y;
      ocean.remove(this);
      ocean.put(this, ocean.stepX(oldX, direction), ocean.stepY(oldY, direction));
      if (this.age >= this.breedingAge()) {
        this.age = 0;
        ocean.put(this.offspring(), oldX, oldY);
        ocean.births++;
      }
    }

    void wander(Ocean ocean) {
      int direction = ocean.pickDirection(this.x, this.y, false);
      if (direction >= 0) this.swim(ocean, direction);
    }
  }

  static class Fish extends Animal {
    int breedingAge() { return FISH_BREEDING; }
    Animal offspring() { return new Fish(); }
    void live(Ocean ocean) { this.wander(ocean); }
  }

  static class Shark extends Animal {
    private int energy = SHARK_ENERGY;

    int breedingAge() { return SHARK_BREEDING; }
    Animal offspring() { return new Shark(); }

    void live(Ocean ocean) {
      this.energy--;
      int direction = ocean.pickDirection(this.x, this.y, true);
      if (direction >= 0) {
        this.energy = Math.min(this.energy + MEAL, FULL);
        ocean.eaten++;
        this.swim(ocean, direction);
      } else if (this.energy <= 0) {
        ocean.remove(this);
        ocean.starved++;
      } else {
        this.wander(ocean);
      }
    }
  }

  static class Ocean {
    private Animal[][] cells = new Animal[HEIGHT][WIDTH];
    private int[] choices = new int[4];
    private Rng rng = new Rng(4707);
    private int day = 0;
    int births = 0, eaten = 0, starved = 0;

    Ocean() {
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          int luck = this.rng.next(100);
          if (luck >= 35) continue;
          Animal animal = luck < 30 ? new Fish() : new Shark();
          animal.age = this.rng.next(animal.breedingAge());
          this.put(animal, x, y);
        }
      }
    }

    int stepX(int x, int direction) { return (x + DX[direction] + WIDTH) % WIDTH; }
    int stepY(int y, int direction) { return (y + DY[direction] + HEIGHT) % HEIGHT; }

    void put(Animal animal, int x, int y) {
      this.cells[y][x] = animal;
      animal.x = x;
      animal.y = y;
      animal.lastDay = this.day;
    }

    void remove(Animal animal) { this.cells[animal.y][animal.x] = null; }

    // A random direction with a fish in it, or with open water; -1 if there is none.
    int pickDirection(int x, int y, boolean hunting) {
      int count = 0;
      for (int direction = 0; direction < 4; direction++) {
        Animal other = this.cells[this.stepY(y, direction)][this.stepX(x, direction)];
        if (hunting ? other instanceof Fish : other == null) {
          this.choices[count] = direction;
          count++;
        }
      }
      return count == 0 ? -1 : this.choices[this.rng.next(count)];
    }

    void passDay() {
      this.day++;
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          Animal animal = this.cells[y][x];
          if (animal == null || animal.lastDay == this.day) continue;
          animal.lastDay = this.day;
          animal.age++;
          animal.live(this);
        }
      }
    }

    void report() {
      int fish = 0, sharks = 0;
      for (Animal[] row : this.cells) {
        for (Animal animal : row) {
          if (animal instanceof Fish) fish++;
          if (animal instanceof Shark) sharks++;
        }
      }
      System.out.println("fish " + fish + ", sharks " + sharks);
      System.out.println("births " + this.births);
      System.out.println("eaten " + this.eaten + ", starved " + this.starved);
    }
  }

  public static void main(String[] args) {
    Ocean ocean = new Ocean();
    for (int day = 0; day < DAYS; day++) ocean.passDay();
    ocean.report();
  }
}
