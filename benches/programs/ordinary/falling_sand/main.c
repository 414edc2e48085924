// Simulates sand, water and oil that pour from taps over stone ledges, and settle by their weight.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { WIDTH = 160, HEIGHT = 120, LEDGES = 45, TAPS = 12 };
enum { STEPS = 4300 };

// From the lightest to the heaviest.
typedef enum { AIR, OIL, WATER, SAND, STONE } Material;

static int64_t rng_state = 2005;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { Material material; int moved_at; } Cell;
typedef struct { int x, period; Material material; } Tap;

static Cell cells[HEIGHT][WIDTH];
static Tap taps[TAPS];
static int now, moves, drained;

static void build(void) {
  static const Material poured[] = {SAND, WATER, OIL, WATER};
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) cells[y][x] = (Cell){x == 0 || x == WIDTH - 1 || y == HEIGHT - 1 ? STONE : AIR, -1};
  for (int i = 0; i < LEDGES; i++) {
    int left = 1 + rng_next(WIDTH - 20), y = 10 + rng_next(HEIGHT - 20), length = 5 + rng_next(12);
    for (int x = left; x < left + length; x++) cells[y][x].material = STONE;
  }
  for (int i = 0; i < TAPS; i++) {
    int x = 1 + rng_next(WIDTH - 2), period = 20 + rng_next(60);
    taps[i] = (Tap){x, period, poured[i % 4]};
  }
}

static bool try_move(Cell *from, int x, int y) {
  Cell *to = &cells[y][x];
  Material displaced = to->material;
  if (displaced >= from->material) return false;
  *to = (Cell){from->material, now};
  from->material = displaced;
  moves++;
  return true;
}

static int random_side(void) { return rng_next(2) == 0 ? -1 : 1; }

static void fall(Cell *cell, int x, int y) {
  if (try_move(cell, x, y + 1)) return;
  int side = random_side();
  if (!try_move(cell, x + side, y + 1)) try_move(cell, x - side, y + 1);
}

static void flow(Cell *cell, int x, int y) {
  if (try_move(cell, x, y + 1)) return;
  int side = random_side();
  if (!try_move(cell, x + side, y + 1)) try_move(cell, x + side, y);
}

static void update(int x, int y) {
  Cell *cell = &cells[y][x];
  if (cell->moved_at == now) return;
  switch (cell->material) {
    case SAND: fall(cell, x, y); break;
    case WATER: case OIL: flow(cell, x, y); break;
    case AIR: case STONE: break;
  }
}

// Rows go from the bottom up, and the direction within a row changes at each step.
static void step(void) {
  for (const Tap *tap = taps; tap < taps + TAPS; tap++) {
    Cell *cell = &cells[0][tap->x];
    if (now / tap->period % 3 != 2 && cell->material == AIR) cell->material = tap->material;
  }
  for (int y = HEIGHT - 2; y >= 0; y--)
    for (int i = 1; i < WIDTH - 1; i++) update(now % 2 == 0 ? i : WIDTH - 1 - i, y);
  for (int x = 16; x < WIDTH - 1; x += 32) {
    Cell *cell = &cells[HEIGHT - 2][x];
    if (cell->material != AIR) drained++;
    cell->material = AIR;
  }
  now++;
}

static void report(const char *name, Material material) {
  int count = 0, heights = 0;
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) {
      if (cells[y][x].material != material) continue;
      count++;
      heights += HEIGHT - 1 - y;
    }
  printf("%s %d, total height %d\n", name, count, heights);
}

int main(void) {
  build();
  for (int i = 0; i < STEPS; i++) step();
  report("sand", SAND);
  report("water", WATER);
  report("oil", OIL);
  printf("moves %d, drained %d\n", moves, drained);
  return 0;
}
