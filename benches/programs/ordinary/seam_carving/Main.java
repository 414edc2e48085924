// Shrinks a picture by removing its dullest seams of pixels, each one found by dynamic programming.
package seam_carving;

public class Main {
  static final int WIDTH = 480, HEIGHT = 360, DISCS = 70;
  static final int COLUMNS_REMOVED = 100, ROWS_REMOVED = 70;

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

  static class Colour {
    final int red, green, blue;

    Colour(int red, int green, int blue) {
      this.red = red;
      this.green = green;
      this.blue = blue;
    }

    int contrast(Colour other) {
      return Math.abs(this.red - other.red) + Math.abs(this.green - other.green) + Math.abs(this.blue - other.blue);
    }

    Colour mix(Colour other) {
      return new Colour((this.red + other.red) / 2, (this.green + other.green) / 2, (this.blue + other.blue) / 2);
    }
  }

  static class Picture {
    int width, height;
    private Colour[][] pixels;

    Picture(int width, int height) {
      this.width = width;
      this.height = height;
      this.pixels = new Colour[height][width];
    }

    Colour get(int x, int y) { return this.pixels[y][x]; }
    void set(int x, int y, Colour colour) { this.pixels[y][x] = colour; }

    void paintSky(Rng rng) {
      for (int y = 0; y < this.height; y++) {
        for (int x = 0; x < this.width; x++) {
          this.set(x, y, new Colour(60 + rng.next(8), 90 + y / 4, 200 + rng.next(12)));
        }
      }
    }

    void paintDisc(int centreX, int centreY, int radius, Colour colour) {
      for (int y = Math.max(0, centreY - radius); y <= Math.min(this.height - 1, centreY + radius); y++) {
        for (int x = Math.max(0, centreX - radius); x <= Math.min(this.width - 1, centreX + radius); x++) {
          int dx = x - centreX, dy = y - centreY;
          if (dx * dx + dy * dy <= radius * radius) this.set(x, y, colour.mix(this.get(x, y)));
        }
      }
    }

    int energy(int x, int y) {
      Colour left = this.get(Math.max(x - 1, 0), y), right = this.get(Math.min(x + 1, this.width - 1), y);
      Colour above = this.get(x, Math.max(y - 1, 0)), below = this.get(x, Math.min(y + 1, this.height - 1));
      return left.contrast(right) + above.contrast(below);
    }

    void remove(int[] seam) {
      this.width--;
      for (int y = 0; y < this.height; y++) {
        for (int x = seam[y]; x < this.width; x++) this.set(x, y, this.get(x + 1, y));
      }
    }

    Picture transposed() {
      Picture result = new Picture(this.height, this.width);
      for (int y = 0; y < this.height; y++) {
        for (int x = 0; x < this.width; x++) result.set(y, x, this.get(x, y));
      }
      return result;
    }

    int checksum() {
      int sum = 0;
      for (int y = 0; y < this.height; y++) {
        for (int x = 0; x < this.width; x++) {
          Colour colour = this.get(x, y);
          sum = (sum * 31 + colour.red + 3 * colour.green + 7 * colour.blue) % 1000003;
        }
      }
      return sum;
    }
  }

  static class Carver {
    private Picture picture;
    // The energy of the cheapest seam from the top row down to each pixel.
    private int[][] cost;
    int removedEnergy = 0;

    Carver(Picture picture) {
      this.picture = picture;
      this.cost = new int[picture.height][picture.width];
    }

    int cheapestAbove(int x, int y) {
      int[] row = this.cost[y - 1];
      int best = x;
      if (x > 0 && row[x - 1] < row[best]) best = x - 1;
      if (x + 1 < this.picture.width && row[x + 1] < row[best]) best = x + 1;
      return best;
    }

    void fillTable() {
      for (int x = 0; x < this.picture.width; x++) this.cost[0][x] = this.picture.energy(x, 0);
      for (int y = 1; y < this.picture.height; y++) {
        for (int x = 0; x < this.picture.width; x++) {
          this.cost[y][x] = this.picture.energy(x, y) + this.cost[y - 1][this.cheapestAbove(x, y)];
        }
      }
    }

    int[] traceSeam() {
      int bottom = this.picture.height - 1, end = 0;
      for (int x = 1; x < this.picture.width; x++) {
        if (this.cost[bottom][x] < this.cost[bottom][end]) end = x;
      }
      this.removedEnergy += this.cost[bottom][end];
      int[] seam = new int[this.picture.height];
      seam[bottom] = end;
      for (int y = bottom; y > 0; y--) seam[y - 1] = this.cheapestAbove(seam[y], y);
      return seam;
    }

    void carve(int seams) {
      for (int i = 0; i < seams; i++) {
        this.fillTable();
        this.picture.remove(this.traceSeam());
      }
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(2007);
    Picture picture = new Picture(WIDTH, HEIGHT);
    picture.paintSky(rng);
    for (int i = 0; i < DISCS; i++) {
      Colour colour = new Colour(rng.next(256), rng.next(256), rng.next(256));
      picture.paintDisc(rng.next(WIDTH), rng.next(HEIGHT), 5 + rng.next(30), colour);
    }
    for (var seams : new int[] {COLUMNS_REMOVED, ROWS_REMOVED}) {
      Carver carver = new Carver(picture);
      carver.carve(seams);
      System.out.println(seams + " seams of energy " + carver.removedEnergy);
      picture = picture.transposed();
    }
    System.out.println("size " + picture.width + " by " + picture.height);
    System.out.println("checksum " + picture.checksum());
  }
}
