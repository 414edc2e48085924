// Simulates heat spreading through a floor with insulating walls, thermostat heaters and draughty windows.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { STEPS = 15000, WIDTH = 160, HEIGHT = 120, DEVICES = 60, CELLS = WIDTH * HEIGHT };

static int64_t rng_state = 1822;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t cell; bool is_window, on; } Device;

static double fields[2][CELLS], conductivity[CELLS];
static Device devices[DEVICES];
static int64_t switches;

static double output_of(Device *d, double temperature) {
  if (d->is_window) return (2.0 - temperature) * 0.1;
  if (d->on ? temperature > 30.0 : temperature < 22.0) {
    d->on = !d->on;
    switches++;
  }
  return d->on ? 6.0 : 0.0;
}

static double flow(const double *heat, int64_t to, int64_t from) {
  return (conductivity[to] + conductivity[from]) * 0.5 * (heat[from] - heat[to]);
}

static void diffuse(const double *heat, double *next) {
  for (int64_t y = 1; y < HEIGHT - 1; y++)
    for (int64_t x = 1; x < WIDTH - 1; x++) {
      int64_t i = y * WIDTH + x;
      next[i] = heat[i] + (flow(heat, i, i - 1) + flow(heat, i, i + 1) + flow(heat, i, i - WIDTH) + flow(heat, i, i + WIDTH));
    }
}

int main(void) {
  double *heat = fields[0], *next = fields[1], balance = 0, total = 0;
  for (int i = 0; i < CELLS; i++) {
    heat[i] = next[i] = 12.0;
    conductivity[i] = 0.22;
  }
  for (int wall = 0; wall < 30; wall++) {
    int64_t x = rng_next(WIDTH - 30), y = rng_next(HEIGHT - 30);
    for (int i = 0; i < 30; i++) conductivity[y * WIDTH + x + i * (wall % 2 == 0 ? 1 : WIDTH)] = 0.01;
  }
  for (int i = 0; i < DEVICES; i++) {
    int64_t x = 1 + rng_next(WIDTH - 2), y = 1 + rng_next(HEIGHT - 2);
    devices[i] = (Device){y * WIDTH + x, i % 3 == 0, false};
  }
  for (int step = 0; step < STEPS; step++) {
    for (Device *d = devices; d < devices + DEVICES; d++) {
      double output = output_of(d, heat[d->cell]);
      heat[d->cell] += output;
      balance += output;
    }
    diffuse(heat, next);
    double *old = heat;
    heat = next;
    next = old;
  }
  for (int i = 0; i < CELLS; i++) total += heat[i];
  printf("heat %" PRId64 "\nbalance %" PRId64 "\n", (int64_t)(total * 1000), (int64_t)(balance * 1000));
  printf("switches %" PRId64 "\n", switches);
  return 0;
}
