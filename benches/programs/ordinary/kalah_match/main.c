// Plays Kalah between a plain minimax player and a Monte Carlo player, on positions that are copied at each move.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { GAMES = 150, PITS = 6, HOLES = 14 };

static int64_t rng_state = 48;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t seeds[HOLES], side; } Position;
typedef int64_t Judge(const Position *p, int64_t side);

static int64_t positions[2];

static bool can_sow(const Position *p, int64_t pit) { return p->seeds[7 * p->side + pit] > 0; }

static int64_t in_pits(const Position *p, int64_t side) {
  int64_t total = 0;
  for (int pit = 0; pit < PITS; pit++) total += p->seeds[7 * side + pit];
  return total;
}

static bool is_over(const Position *p) { return in_pits(p, 0) == 0 || in_pits(p, 1) == 0; }

static int64_t lead_of(const Position *p, int64_t side) {
  int64_t lead = p->seeds[6] - p->seeds[13];
  if (is_over(p)) lead += in_pits(p, 0) - in_pits(p, 1);
  return side == 0 ? lead : -lead;
}

static void sow(Position *p, int64_t pit) {
  int64_t store = 7 * p->side + PITS, hole = 7 * p->side + pit, hand = p->seeds[hole];
  p->seeds[hole] = 0;
  while (hand > 0) {
    hole = (hole + 1) % HOLES;
    if (hole == 19 - store) continue;
    p->seeds[hole]++;
    hand--;
  }
  if (hole == store) return;
  if (hole / 7 == p->side && p->seeds[hole] == 1 && p->seeds[12 - hole] > 0) {
    p->seeds[store] += 1 + p->seeds[12 - hole];
    p->seeds[hole] = p->seeds[12 - hole] = 0;
  }
  p->side = 1 - p->side;
}

static int64_t value(const Position *p, int64_t side, int64_t depth) {
  positions[0]++;
  if (depth == 0 || is_over(p)) return lead_of(p, side);
  bool mine = p->side == side;
  int64_t best = mine ? -100 : 100;
  for (int pit = 0; pit < PITS; pit++) {
    if (!can_sow(p, pit)) continue;
    Position next = *p;
    sow(&next, pit);
    int64_t score = value(&next, side, depth - 1);
    if (mine ? score > best : score < best) best = score;
  }
  return best;
}

static int64_t minimax(const Position *p, int64_t side) { return value(p, side, 4); }

static int64_t monte_carlo(const Position *start, int64_t side) {
  int64_t total = 0;
  for (int i = 0; i < 25; i++) {
    Position p = *start;
    while (!is_over(&p)) {
      int64_t pit = rng_next(PITS);
      while (!can_sow(&p, pit)) pit = (pit + 1) % PITS;
      sow(&p, pit);
      positions[1]++;
    }
    total += lead_of(&p, side);
  }
  return total;
}

static Position move(const Position *p, Judge *judge) {
  Position best = *p;
  int64_t best_score = INT64_MIN;
  for (int pit = 0; pit < PITS; pit++) {
    if (!can_sow(p, pit)) continue;
    Position next = *p;
    sow(&next, pit);
    int64_t score = judge(&next, p->side);
    if (score > best_score) {
      best = next;
      best_score = score;
    }
  }
  return best;
}

int main(void) {
  Judge *const players[] = {minimax, monte_carlo};
  int64_t wins[2] = {0}, margin = 0;
  for (int game = 0; game < GAMES; game++) {
    Position p = {{4, 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4, 0}, 0};
    while (!is_over(&p)) p = move(&p, players[(p.side + game) % 2]);
    int64_t lead = lead_of(&p, game % 2);
    if (lead != 0) wins[lead > 0 ? 0 : 1]++;
    margin += lead;
  }
  for (int i = 0; i < 2; i++) printf("wins %" PRId64 " positions %" PRId64 "\n", wins[i], positions[i]);
  printf("margin %" PRId64 "\n", margin);
  return 0;
}
