// Simulates fish and sharks that swim, breed, hunt and starve on a grid whose edges wrap around.
#include <stdint.h>
#include <stdio.h>

enum { DAYS = 1500, WIDTH = 150, HEIGHT = 100 };
enum { FISH_BREEDING = 4, SHARK_BREEDING = 10, SHARK_ENERGY = 4, MEAL = 2, FULL = 6 };

static const int DX[4] = {1, 0, -1, 0}, DY[4] = {0, 1, 0, -1};

static int64_t rng_state = 4707;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef enum { WATER, FISH, SHARK } Kind;
typedef struct { Kind kind; int age, energy, last_day; } Cell;

static Cell cells[HEIGHT][WIDTH];
static int day, births, eaten, starved;

static int breeding_age(Kind kind) { return kind == FISH ? FISH_BREEDING : SHARK_BREEDING; }

static Cell newborn(Kind kind) { return (Cell){kind, 0, SHARK_ENERGY, day}; }

// A random neighbour of that kind, or NULL if there is none.
static Cell *pick_neighbour(int x, int y, Kind kind) {
  Cell *choices[4];
  int count = 0;
  for (int direction = 0; direction < 4; direction++) {
    Cell *other = &cells[(y + DY[direction] + HEIGHT) % HEIGHT][(x + DX[direction] + WIDTH) % WIDTH];
    if (other->kind == kind) choices[count++] = other;
  }
  return count == 0 ? NULL : choices[rng_next(count)];
}

static void swim(Cell *from, Cell *to) {
  *to = *from;
  if (to->age >= breeding_age(to->kind)) {
    to->age = 0;
    *from = newborn(to->kind);
    births++;
  } else {
    from->kind = WATER;
  }
}

static void wander(int x, int y) {
  Cell *water = pick_neighbour(x, y, WATER);
  if (water) swim(&cells[y][x], water);
}

static void hunt(int x, int y) {
  Cell *shark = &cells[y][x], *prey = pick_neighbour(x, y, FISH);
  shark->energy--;
  if (prey) {
    shark->energy = shark->energy + MEAL < FULL ? shark->energy + MEAL : FULL;
    eaten++;
    swim(shark, prey);
  } else if (shark->energy <= 0) {
    shark->kind = WATER;
    starved++;
  } else {
    wander(x, y);
  }
}

static void pass_day(void) {
  day++;
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      Cell *cell = &cells[y][x];
      if (cell->kind == WATER || cell->last_day == day) continue;
      cell->last_day = day;
      cell->age++;
      if (cell->kind == FISH) wander(x, y);
      else hunt(x, y);
    }
  }
}

int main(void) {
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      int luck = rng_next(100);
      if (luck >= 35) continue;
      cells[y][x] = newborn(luck < 30 ? FISH : SHARK);
      cells[y][x].age = rng_next(breeding_age(cells[y][x].kind));
    }
  }
  for (int i = 0; i < DAYS; i++) pass_day();
  int counts[3] = {0};
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) counts[cells[y][x].kind]++;
  }
  printf("fish %d, sharks %d\n", counts[FISH], counts[SHARK]);
  printf("births %d\n", births);
  printf("eaten %d, starved %d\n", eaten, starved);
  return 0;
}
