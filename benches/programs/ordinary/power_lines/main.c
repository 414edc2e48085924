// Searches a power network after storms: who still has current, which lines are critical, and how far crews drive.
#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

enum { STATIONS = 6000, EXTRA_LINES = 4000, PLANTS = 12, LINES = STATIONS - 1 + EXTRA_LINES };
enum { STORMS = 200 };

static int64_t rng_state = 1882;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { int a, b, length; bool broken; } Line;
typedef struct { int first, degree, homes, hops, order, distance; } Station;
typedef struct { int station, distance; } Visit;

static Station stations[STATIONS];
static Line lines[LINES];
static Line *attached[2 * LINES]; // The lines of each station, side by side.
static Visit heap[2 * LINES + 2];
static int queue[STATIONS], heap_size, ticks, most_hops;
static int64_t dark_homes, critical_lines, driven;

static int min(int a, int b) { return a < b ? a : b; }
static int across(const Line *line, int from) { return from == line->a ? line->b : line->a; }

static void heap_add(Visit visit) {
  int i = heap_size++;
  for (; i > 0 && heap[(i - 1) / 2].distance > visit.distance; i = (i - 1) / 2) heap[i] = heap[(i - 1) / 2];
  heap[i] = visit;
}

static Visit heap_remove_nearest(void) {
  Visit nearest = heap[0], last = heap[--heap_size];
  int i = 0;
  while (2 * i + 1 < heap_size) {
    int child = 2 * i + 1;
    if (child + 1 < heap_size && heap[child + 1].distance < heap[child].distance) child++;
    if (heap[child].distance >= last.distance) break;
    heap[i] = heap[child];
    i = child;
  }
  heap[i] = last;
  return nearest;
}

static void build(void) {
  for (int i = 0; i < STATIONS; i++) stations[i].homes = 10 + rng_next(500);
  for (int i = 0; i < LINES; i++) {
    int a = i < STATIONS - 1 ? i + 1 : 1 + rng_next(STATIONS - 1);
    int b = a - 1 - rng_next(min(a, 150));
    lines[i] = (Line){a, b, 1 + rng_next(40), false};
    stations[a].degree++;
    stations[b].degree++;
  }
  for (int i = 0, end = 0; i < STATIONS; i++) stations[i].first = end += stations[i].degree;
  for (int i = LINES - 1; i >= 0; i--) {
    attached[--stations[lines[i].a].first] = &lines[i];
    attached[--stations[lines[i].b].first] = &lines[i];
  }
}

// Breadth first, from all the plants at once.
static void spread_current(void) {
  for (int i = 0; i < PLANTS; i++) {
    queue[i] = i * (STATIONS / PLANTS);
    stations[queue[i]].hops = 0;
  }
  int tail = PLANTS;
  for (int head = 0; head < tail; head++) {
    int at = queue[head];
    const Station *station = &stations[at];
    for (int i = 0; i < station->degree; i++) {
      const Line *line = attached[station->first + i];
      int other = across(line, at);
      if (line->broken || stations[other].hops >= 0) continue;
      stations[other].hops = station->hops + 1;
      queue[tail++] = other;
    }
  }
  if (stations[queue[tail - 1]].hops > most_hops) most_hops = stations[queue[tail - 1]].hops;
}

// Depth first. Gives the earliest station that this branch reaches without the line that it came by.
static int find_critical(int at, const Line *came_by) {
  Station *station = &stations[at];
  int earliest = station->order = ++ticks;
  for (int i = 0; i < station->degree; i++) {
    const Line *line = attached[station->first + i];
    if (line->broken || line == came_by) continue;
    int other = across(line, at);
    if (stations[other].order > 0) {
      earliest = min(earliest, stations[other].order);
    } else {
      int reached = find_critical(other, line);
      if (reached > station->order) critical_lines++;
      earliest = min(earliest, reached);
    }
  }
  return earliest;
}

static void reach(int at, int distance) {
  if (distance >= stations[at].distance) return;
  stations[at].distance = distance;
  heap_add((Visit){at, distance});
}

// Nearest first. Crews can drive along a broken line too.
static void measure_from(int depot) {
  reach(depot, 0);
  while (heap_size > 0) {
    Visit visit = heap_remove_nearest();
    const Station *station = &stations[visit.station];
    if (visit.distance > station->distance) continue;
    for (int i = 0; i < station->degree; i++) {
      const Line *line = attached[station->first + i];
      reach(across(line, visit.station), visit.distance + line->length);
    }
  }
}

static void storm(int force) {
  for (int i = 0; i < LINES; i++) lines[i].broken = rng_next(1000) < force * lines[i].length;
  for (Station *s = stations; s < stations + STATIONS; s++) {
    s->hops = -1;
    s->order = 0;
    s->distance = INT_MAX;
  }
  ticks = 0;
  spread_current();
  for (int i = 0; i < STATIONS; i++) {
    if (stations[i].hops < 0) dark_homes += stations[i].homes;
    else if (stations[i].order == 0) find_critical(i, NULL);
  }
  measure_from(rng_next(STATIONS));
  for (int i = 0; i < LINES; i++)
    if (lines[i].broken) driven += min(stations[lines[i].a].distance, stations[lines[i].b].distance);
}

int main(void) {
  build();
  for (int i = 0; i < STORMS; i++) storm(1 + i % 12);
  printf("dark homes %" PRId64 "\nmost hops %d\n", dark_homes, most_hops);
  printf("critical lines %" PRId64 "\ndriven %" PRId64 "\n", critical_lines, driven);
  return 0;
}
