// Schedules build tasks that depend on each other over machines of different speeds, critical path first.
#include <inttypes.h>
#include <stdio.h>

enum { PROJECTS = 1800, TASKS = 2000, MACHINES = 12 };

static int64_t rng_state = 404;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef enum { COMPILE, ARCHIVE, TEST } Kind;
typedef struct { Kind kind; int64_t size, waiting_for, urgency; struct Edge *dependents, **last; } Task;
typedef struct Edge { Task *later; struct Edge *next; } Edge;
typedef struct { int64_t cpu, disk, free_at, busy; Task *current; } Machine;

static Task tasks[TASKS], *ready[TASKS];
static Edge edges[4 * TASKS];
static Machine machines[MACHINES];
static int64_t ready_count, running, now;

static int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t time_on(const Task *t, const Machine *m) {
  if (t->kind == ARCHIVE) return 5 + t->size * 2 / m->disk;
  return 1 + t->size * 4 / m->cpu + (t->kind == TEST ? 20 / m->disk : 0);
}

static void release(Task *t) {
  int64_t i = ready_count++;
  for (; i > 0 && ready[i - 1]->urgency > t->urgency; i--) ready[i] = ready[i - 1];
  ready[i] = t;
}

static void dispatch(void) {
  Task *t = ready[--ready_count];
  Machine *best = NULL;
  for (Machine *m = machines; m < machines + MACHINES; m++)
    if (!m->current && (!best || time_on(t, m) < time_on(t, best))) best = m;
  int64_t time = time_on(t, best);
  best->current = t;
  best->free_at = now + time;
  best->busy += time;
  running++;
}

static void finish_next(void) {
  Machine *first = NULL;
  for (Machine *m = machines; m < machines + MACHINES; m++)
    if (m->current && (!first || m->free_at < first->free_at)) first = m;
  Task *t = first->current;
  first->current = NULL;
  now = first->free_at;
  running--;
  for (Edge *e = t->dependents; e; e = e->next)
    if (--e->later->waiting_for == 0) release(e->later);
}

static void build(void) {
  for (int i = TASKS - 1; i >= 0; i--) {
    int64_t longest = 0;
    for (Edge *e = tasks[i].dependents; e; e = e->next)
      if (e->later->urgency > longest) longest = e->later->urgency;
    tasks[i].urgency = tasks[i].size + longest;
  }
  for (int i = 0; i < TASKS; i++)
    if (tasks[i].waiting_for == 0) release(&tasks[i]);
  while (ready_count > 0 || running > 0) {
    if (ready_count > 0 && running < MACHINES) dispatch();
    else finish_next();
  }
}

static void random_project(void) {
  Edge *edge = edges;
  for (int i = 0; i < TASKS; i++) {
    Task *t = &tasks[i];
    int64_t size = 10 + rng_next(200), kind = rng_next(6);
    *t = (Task){kind == 0 ? ARCHIVE : kind == 1 ? TEST : COMPILE, size, 0, 0, NULL, &t->dependents};
    for (int64_t n = min(i, rng_next(5)); n > 0; n--, edge++) {
      Task *earlier = t - 1 - rng_next(min(i, 100));
      *edge = (Edge){t, NULL};
      *earlier->last = edge;
      earlier->last = &edge->next;
      t->waiting_for++;
    }
  }
}

int main(void) {
  for (int i = 0; i < MACHINES; i++) machines[i] = (Machine){.cpu = 2 + i % 5, .disk = 1 + i % 3};
  for (int project = 0; project < PROJECTS; project++) {
    random_project();
    build();
  }
  int64_t checksum = 0;
  for (int i = 0; i < MACHINES; i++) checksum = (checksum * 31 + machines[i].busy) % 1000000007;
  printf("finished at %" PRId64 "\nload checksum %" PRId64 "\n", now, checksum);
  return 0;
}
