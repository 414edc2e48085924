// Drives a drinks machine, written as a state machine over enums, with the events of random customers.
#include <inttypes.h>
#include <stdio.h>

enum { EVENTS = 32000000, CAPACITY = 20 };

typedef enum { IDLE, PAYING, POURING, READY, JAMMED, STATES } State;
typedef enum { COIN, CHOOSE, CANCEL, TICK, TAKE, KICK, SERVICE } Event;
typedef enum { WATER, TEA, COFFEE, CHOCOLATE, DRINKS } Drink;

static const char *const STATE_NAMES[] = {"IDLE", "PAYING", "POURING", "READY", "JAMMED"};
static const char *const DRINK_NAMES[] = {"WATER", "TEA", "COFFEE", "CHOCOLATE"};
static const int64_t WORTH[] = {10, 20, 50, 100}, PRICE[] = {40, 90, 90, 130}, POURING_TIME[] = {1, 3, 2, 3};

static int64_t rng_state = 50;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t stock[DRINKS], sold[DRINKS], credit, timer, takings, refunds; } Machine;

static Event random_event(void) {
  switch (rng_next(20)) {
    case 0: case 1: case 2: case 3: case 4: return COIN;
    case 5: case 6: case 7: return CHOOSE;
    case 8: return CANCEL;
    case 9: case 10: case 11: return TAKE;
    case 12: return rng_next(4) == 0 ? KICK : TICK;
    case 13: return rng_next(4) == 0 ? SERVICE : TICK;
    default: return TICK;
  }
}

static State swallow(Machine *m, int64_t coin) {
  m->credit += WORTH[coin];
  m->timer = 4;
  return PAYING;
}

static State sell(Machine *m, Drink drink) {
  if (m->credit < PRICE[drink] || m->stock[drink] == 0) return PAYING;
  m->credit -= PRICE[drink];
  m->takings += PRICE[drink];
  m->stock[drink]--;
  m->sold[drink]++;
  m->timer = POURING_TIME[drink];
  return POURING;
}

static State refund(Machine *m) {
  m->refunds += m->credit;
  m->credit = 0;
  return IDLE;
}

static State refill(Machine *m) {
  for (int i = 0; i < DRINKS; i++) m->stock[i] = CAPACITY;
  return IDLE;
}

static State step(Machine *m, State state, Event event) {
  switch (state) {
    case IDLE: return event == COIN ? swallow(m, rng_next(4)) : event == SERVICE ? refill(m) : IDLE;
    case PAYING:
      switch (event) {
        case COIN: return swallow(m, rng_next(4));
        case CHOOSE: return sell(m, rng_next(DRINKS));
        case CANCEL: return refund(m);
        case TICK: return --m->timer == 0 ? refund(m) : PAYING;
        default: return PAYING;
      }
    case POURING:
      if (event == TICK && --m->timer == 0) return READY;
      if (event != KICK) return POURING;
      refund(m);
      return JAMMED;
    case READY: return event == TAKE ? refund(m) : READY;
    default: return event == SERVICE ? refill(m) : JAMMED;
  }
}

int main(void) {
  Machine machine = {0};
  int64_t changes[STATES][STATES] = {{0}};
  State state = refill(&machine);
  for (int i = 0; i < EVENTS; i++) {
    State next = step(&machine, state, random_event());
    if (next != state) changes[state][next]++;
    state = next;
  }
  printf("sold");
  for (int i = 0; i < DRINKS; i++) printf(" %s %" PRId64, DRINK_NAMES[i], machine.sold[i]);
  printf("\ntakings %" PRId64 " refunds %" PRId64 "\n", machine.takings, machine.refunds);
  for (int from = 0; from < STATES; from++)
    for (int to = 0; to < STATES; to++)
      if (changes[from][to] > 0) printf("%s to %s %" PRId64 "\n", STATE_NAMES[from], STATE_NAMES[to], changes[from][to]);
  return 0;
}
