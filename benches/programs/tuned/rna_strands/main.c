// Aligns RNA strands with their mutants and folds them, by dynamic programming with a way back through each table.
#include <stdint.h>
#include <stdio.h>

enum { STRANDS = 135, LENGTH = 600, FOLDED = 200, MIN_LOOP = 3 };
enum { MATCH = 3, MISMATCH = -2, GAP_OPEN = -5, GAP_EXTEND = -1, IMPOSSIBLE = -1000000 };

static int64_t rng_state = 4505;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

// The bases A, C, G and U are 0 to 3.
typedef struct { uint8_t bases[2 * LENGTH]; int length; } Strand;

static int best[LENGTH + 1][2 * LENGTH + 1];
static int gap_in_a[LENGTH + 1][2 * LENGTH + 1], gap_in_b[LENGTH + 1][2 * LENGTH + 1];
// A cell is for the bases from i up to, but without, j.
static int folds[FOLDED + 1][FOLDED + 1];

static int max(int a, int b) { return a > b ? a : b; }

static void append(Strand *s, int base) { s->bases[s->length++] = (uint8_t)base; }

static void mutate(const Strand *s, Strand *copy) {
  for (int i = 0; i < s->length; i++) {
    int luck = rng_next(100);
    if (luck < 4) continue;
    if (luck < 8) append(copy, rng_next(4));
    append(copy, luck < 20 ? rng_next(4) : s->bases[i]);
  }
}

static int align(const Strand *a, const Strand *b) {
  for (int i = 1; i <= a->length; i++) {
    best[i][0] = GAP_OPEN + (i - 1) * GAP_EXTEND;
    gap_in_a[i][0] = IMPOSSIBLE;
  }
  for (int j = 1; j <= b->length; j++) {
    best[0][j] = GAP_OPEN + (j - 1) * GAP_EXTEND;
    gap_in_b[0][j] = IMPOSSIBLE;
  }
  for (int i = 1; i <= a->length; i++) {
    for (int j = 1; j <= b->length; j++) {
      gap_in_a[i][j] = max(best[i][j - 1] + GAP_OPEN, gap_in_a[i][j - 1] + GAP_EXTEND);
      gap_in_b[i][j] = max(best[i - 1][j] + GAP_OPEN, gap_in_b[i - 1][j] + GAP_EXTEND);
      int paired = best[i - 1][j - 1] + (a->bases[i - 1] == b->bases[j - 1] ? MATCH : MISMATCH);
      best[i][j] = max(paired, max(gap_in_a[i][j], gap_in_b[i][j]));
    }
  }
  return best[a->length][b->length];
}

static int count_matches(const Strand *a, const Strand *b) {
  int i = a->length, j = b->length, matches = 0;
  while (i > 0 && j > 0) {
    if (best[i][j] == gap_in_a[i][j]) {
      while (gap_in_a[i][j] != best[i][j - 1] + GAP_OPEN) j--;
      j--;
    } else if (best[i][j] == gap_in_b[i][j]) {
      while (gap_in_b[i][j] != best[i - 1][j] + GAP_OPEN) i--;
      i--;
    } else {
      matches += a->bases[--i] == b->bases[--j];
    }
  }
  return matches;
}

static int bond(int x, int y) {
  if (x + y == 3) return x == 0 || y == 0 ? 2 : 3;
  return x + y == 5;
}

static int with_pair(const Strand *s, int i, int k, int j) {
  int strength = bond(s->bases[i], s->bases[k]);
  return strength == 0 ? 0 : strength + folds[i + 1][k] + folds[k + 1][j];
}

// Finds the strongest nested pairs among the first bases.
static int fold(const Strand *s) {
  for (int i = FOLDED - 1; i >= 0; i--) {
    for (int j = i + 1; j <= FOLDED; j++) {
      int strongest = folds[i + 1][j];
      for (int k = i + MIN_LOOP + 1; k < j; k++) strongest = max(strongest, with_pair(s, i, k, j));
      folds[i][j] = strongest;
    }
  }
  return folds[0][FOLDED];
}

static int count_pairs(const Strand *s, int i, int j) {
  if (folds[i][j] == 0) return 0;
  if (folds[i][j] == folds[i + 1][j]) return count_pairs(s, i + 1, j);
  int k = i + MIN_LOOP + 1;
  while (with_pair(s, i, k, j) != folds[i][j]) k++;
  return 1 + count_pairs(s, i + 1, k) + count_pairs(s, k + 1, j);
}

int main(void) {
  int score = 0, matches = 0, strength = 0, pairs = 0;
  for (int n = 0; n < STRANDS; n++) {
    Strand strand = {0}, mutant = {0};
    for (int i = 0; i < LENGTH; i++) append(&strand, rng_next(4));
    mutate(&strand, &mutant);
    score += align(&strand, &mutant);
    matches += count_matches(&strand, &mutant);
    strength += fold(&strand);
    pairs += count_pairs(&strand, 0, FOLDED);
  }
  printf("score %d, matches %d\n", score, matches);
  printf("strength %d, pairs %d\n", strength, pairs);
  return 0;
}
