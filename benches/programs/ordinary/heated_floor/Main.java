// Simulates heat spreading through a floor with insulating walls, thermostat heaters and draughty windows.
package heated_floor;

import java.util.Arrays;

public class Main {
  static final int STEPS = 15000;
  static final int WIDTH = 160, HEIGHT = 120;
  static final int DEVICES = 60;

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

  static class Field {
    private final double[] values = new double[WIDTH * HEIGHT];

    Field(double initial) { Arrays.fill(this.values, initial); }

    double get(int x, int y) { return this.values[y * WIDTH + x]; }
    void set(int x, int y, double value) { this.values[y * WIDTH + x] = value; }

    double sum() {
      double total = 0.0;
      for (var value : this.values) total += value;
      return total;
    }
  }

  static abstract class Device {
    int x, y;

    Device(Rng rng) {
      this.x = 1 + rng.next(WIDTH - 2);
      this.y = 1 + rng.next(HEIGHT - 2);
    }

    // The heat that it brings to its cell in one step.
    abstract double output(double temperature);
  }

  static class Heater extends Device {
    static long switches = 0;
    boolean on = false;

    Heater(Rng rng) { super(rng); }

    double output(double temperature) {
      if (this.on ? temperature > 30.0 : temperature < 22.0) {
        this.on = !this.on;
        Heater.switches++;
      }
      return this.on ? 6.0 : 0.0;
    }
  }

  static class Window extends Device {
    Window(Rng rng) { super(rng); }

    double output(double temperature) { return (2.0 - temperature) * 0.1; }
  }

  static class Floor {
    Field heat = new Field(12.0), next = new Field(12.0);
    Field conductivity = new Field(0.22);
    Device[] devices = new Device[DEVICES];
    double balance = 0.0;

    Floor(Rng rng) {
      for (int i = 0; i < 30; i++) this.buildWall(rng.next(WIDTH - 30), rng.next(HEIGHT - 30), i % 2 == 0);
      for (int i = 0; i < DEVICES; i++) this.devices[i] = i % 3 == 0 ? new Window(rng) : new Heater(rng);
    }

    void buildWall(int x, int y, boolean across) {
      for (int i = 0; i < 30; i++) this.conductivity.set(across ? x + i : x, across ? y : y + i, 0.01);
    }

    double flow(int x, int y, int fromX, int fromY) {
      double rate = (this.conductivity.get(x, y) + this.conductivity.get(fromX, fromY)) * 0.5;
      return rate * (this.heat.get(fromX, fromY) - this.heat.get(x, y));
    }

    double inflow(int x, int y) {
      return this.flow(x, y, x - 1, y) + this.flow(x, y, x + 1, y) + this.flow(x, y, x, y - 1) + this.flow(x, y, x, y + 1);
    }

    void diffuse() {
      for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) this.next.set(x, y, this.heat.get(x, y) + this.inflow(x, y));
      }
      Field old = this.heat;
      this.heat = this.next;
      this.next = old;
    }

    void runDevices() {
      for (var device : this.devices) {
        double temperature = this.heat.get(device.x, device.y);
        double output = device.output(temperature);
        this.heat.set(device.x, device.y, temperature + output);
        this.balance += output;
      }
    }
  }

  public static void main(String[] args) {
    Floor floor = new Floor(new Rng(1822));
    for (int step = 0; step < STEPS; step++) {
      floor.runDevices();
      floor.diffuse();
    }
    System.out.println("heat " + (long) (floor.heat.sum() * 1000));
    System.out.println("balance " + (long) (floor.balance * 1000));
    System.out.println("switches " + Heater.switches);
  }
}
