// Answers questions about random sales with a small library of lazy streams made of lambdas.
#include <inttypes.h>
#include <stdio.h>

enum { QUERIES = 2400, SALES = 20000 };

static int64_t rng_state = 2718;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t region, price, quantity, months; } Sale;

static Sale sales[SALES];

static int64_t amount(const Sale *s) { return s->price * s->quantity; }

static int64_t revenue_of(int64_t minimum, int64_t percent_off) {
  int64_t sum = 0;
  for (const Sale *s = sales; s < sales + SALES; s++) {
    int64_t cents = amount(s);
    if (cents < minimum) continue;
    cents -= cents * percent_off / 100;
    sum += cents + cents / 5;
  }
  return sum;
}

static int64_t payments_checksum(int64_t region, int64_t hash) {
  for (const Sale *s = sales; s < sales + SALES; s++) {
    if (s->region != region) continue;
    for (int64_t month = 0; month < s->months; month++)
      hash = (hash * 31 + amount(s) * (100 + month) / (100 * s->months)) % 1000000007;
  }
  return hash;
}

static const Sale *largest_under(int64_t limit) {
  const Sale *best = NULL;
  for (const Sale *s = sales; s < sales + SALES; s++)
    if (amount(s) < limit && (!best || amount(s) > amount(best))) best = s;
  return best;
}

int main(void) {
  for (Sale *s = sales; s < sales + SALES; s++) {
    s->region = rng_next(8);
    s->price = 100 + rng_next(9900);
    s->quantity = 1 + rng_next(12);
    s->months = 1 + rng_next(6);
  }
  int64_t revenue = 0, payments = 0, prices = 0;
  for (int i = 0; i < QUERIES; i++) {
    int64_t minimum = rng_next(40000);
    revenue += revenue_of(minimum, rng_next(30));
    payments = payments_checksum(rng_next(8), payments);
    prices += largest_under(5000 + rng_next(90000))->price;
  }
  printf("revenue %" PRId64 "\npayments %" PRId64 "\nprices %" PRId64 "\n", revenue, payments, prices);
  return 0;
}
