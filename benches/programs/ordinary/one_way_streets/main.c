// Finds the strongly connected districts of random one-way street maps, with Tarjan's and Kosaraju's searches.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { CITIES = 1500, CROSSINGS = 3000, STREETS = 6000 };

static int64_t rng_state = 1972;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t start[CROSSINGS + 1], targets[STREETS]; } Graph;
typedef struct { int64_t districts, largest, squares; } Tally;

static Graph forward, reversed;
static bool seen[CROSSINGS], is_open[CROSSINGS];
static int64_t number[CROSSINGS], low[CROSSINGS], stack[CROSSINGS], top, counter;
static Tally by_tarjan, by_kosaraju;

static void build(Graph *g, const int64_t *from, const int64_t *to) {
  memset(g->start, 0, sizeof g->start);
  for (int i = 0; i < STREETS; i++) g->start[from[i]]++;
  for (int v = 1; v <= CROSSINGS; v++) g->start[v] += g->start[v - 1];
  for (int i = 0; i < STREETS; i++) g->targets[--g->start[from[i]]] = to[i];
}

static void add(Tally *t, int64_t size) {
  t->districts++;
  if (size > t->largest) t->largest = size;
  t->squares += size * size;
}

static void tarjan(int64_t v) {
  seen[v] = is_open[v] = true;
  number[v] = low[v] = ++counter;
  stack[top++] = v;
  for (int64_t i = forward.start[v]; i < forward.start[v + 1]; i++) {
    int64_t w = forward.targets[i];
    if (!seen[w]) tarjan(w);
    if (is_open[w] && low[w] < low[v]) low[v] = low[w];
  }
  if (low[v] != number[v]) return;
  int64_t size = 0;
  for (; is_open[v]; size++) is_open[stack[--top]] = false;
  add(&by_tarjan, size);
}

static void finish_order(int64_t v) {
  seen[v] = true;
  for (int64_t i = forward.start[v]; i < forward.start[v + 1]; i++)
    if (!seen[forward.targets[i]]) finish_order(forward.targets[i]);
  stack[top++] = v;
}

static int64_t collect(int64_t v) {
  int64_t size = 1;
  seen[v] = true;
  for (int64_t i = reversed.start[v]; i < reversed.start[v + 1]; i++)
    if (!seen[reversed.targets[i]]) size += collect(reversed.targets[i]);
  return size;
}

static void report(const char *name, const Tally *t) {
  printf("%s: districts %" PRId64 " largest %" PRId64 " squares %" PRId64 "\n", name, t->districts, t->largest, t->squares);
}

int main(void) {
  static int64_t from[STREETS], to[STREETS];
  for (int city = 0; city < CITIES; city++) {
    for (int i = 0; i < STREETS; i++) {
      from[i] = rng_next(CROSSINGS);
      to[i] = (from[i] + CROSSINGS - 30 + rng_next(61)) % CROSSINGS;
    }
    build(&forward, from, to);
    build(&reversed, to, from);
    counter = 0;
    memset(seen, 0, sizeof seen);
    for (int v = 0; v < CROSSINGS; v++)
      if (!seen[v]) tarjan(v);
    memset(seen, 0, sizeof seen);
    for (int v = 0; v < CROSSINGS; v++)
      if (!seen[v]) finish_order(v);
    memset(seen, 0, sizeof seen);
    while (top > 0) {
      int64_t v = stack[--top];
      if (!seen[v]) add(&by_kosaraju, collect(v));
    }
  }
  report("tarjan", &by_tarjan);
  report("kosaraju", &by_kosaraju);
  return 0;
}
