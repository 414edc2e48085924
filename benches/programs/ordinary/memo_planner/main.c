// Solves a delivery tour, a matrix chain and a knapsack by recursion with a shared memo table class.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 150, STOPS = 13, MATRICES = 120, ITEMS = 80, CAPACITY = 2000, UNKNOWN = -1 };

static int64_t rng_state = 1953;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

static struct { int64_t x, y; } stops[STOPS];
static struct { int64_t weight, value; } items[ITEMS];
static int64_t sides[MATRICES + 1], solved;
static int64_t tour_memo[STOPS][1 << STOPS], chain_memo[MATRICES + 1][MATRICES + 1], sack_memo[ITEMS + 1][CAPACITY + 1];

static int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }
static int64_t max(int64_t a, int64_t b) { return a > b ? a : b; }
static int64_t distance(int64_t a, int64_t b) { return llabs(stops[a].x - stops[b].x) + llabs(stops[a].y - stops[b].y); }

static int64_t tour(int64_t at, int64_t visited) {
  if (tour_memo[at][visited] != UNKNOWN) return tour_memo[at][visited];
  int64_t best = visited == (1 << STOPS) - 1 ? distance(at, 0) : INT64_MAX;
  for (int64_t next = 0; next < STOPS; next++)
    if (!(visited & (1 << next))) best = min(best, distance(at, next) + tour(next, visited | (1 << next)));
  solved++;
  return tour_memo[at][visited] = best;
}

static int64_t chain(int64_t from, int64_t to) {
  if (chain_memo[from][to] != UNKNOWN) return chain_memo[from][to];
  int64_t best = to - from == 1 ? 0 : INT64_MAX;
  for (int64_t cut = from + 1; cut < to; cut++)
    best = min(best, chain(from, cut) + chain(cut, to) + sides[from] * sides[cut] * sides[to]);
  solved++;
  return chain_memo[from][to] = best;
}

static int64_t knapsack(int64_t index, int64_t room) {
  if (sack_memo[index][room] != UNKNOWN) return sack_memo[index][room];
  int64_t best = 0;
  if (index < ITEMS) {
    best = knapsack(index + 1, room);
    if (items[index].weight <= room) best = max(best, items[index].value + knapsack(index + 1, room - items[index].weight));
  }
  solved++;
  return sack_memo[index][room] = best;
}

int main(void) {
  int64_t tours = 0, chains = 0, knapsacks = 0;
  for (int round = 0; round < ROUNDS; round++) {
    for (int i = 0; i < STOPS; i++) {
      stops[i].x = rng_next(1000);
      stops[i].y = rng_next(1000);
    }
    for (int i = 0; i <= MATRICES; i++) sides[i] = 5 + rng_next(95);
    for (int i = 0; i < ITEMS; i++) {
      items[i].weight = 1 + rng_next(100);
      items[i].value = 1 + rng_next(500);
    }
    memset(tour_memo, UNKNOWN, sizeof tour_memo);
    memset(chain_memo, UNKNOWN, sizeof chain_memo);
    memset(sack_memo, UNKNOWN, sizeof sack_memo);
    tours += tour(0, 1);
    chains += chain(0, MATRICES);
    knapsacks += knapsack(0, CAPACITY);
  }
  printf("tours %" PRId64 " chains %" PRId64 " knapsacks %" PRId64 "\nsubproblems %" PRId64 "\n", tours, chains, knapsacks, solved);
  return 0;
}
