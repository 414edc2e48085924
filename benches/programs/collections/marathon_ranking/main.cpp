// Sorts the runners of random marathons by name, by time, and by club and age, with lambdas.
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <string>
#include <vector>

constexpr int RACES = 31, RUNNERS = 30000;
static const char *const SYLLABLES[] = {"an", "bel", "cor", "du", "el", "fa", "gi", "lou", "mar", "no", "ri", "tin"};

static int64_t rng_state = 42195;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

struct Runner {
  int64_t bib, age, club, seconds;
  std::string name;

  explicit Runner(int64_t number)
      : bib(number), age(18 + rng_next(55)), club(rng_next(300)), seconds(7500 + rng_next(14000)) {
    for (int i = 0; i < 4; i++) name += SYLLABLES[rng_next(12)];
  }
};

static int64_t checksum(const std::vector<Runner> &runners, int64_t sum) {
  for (const Runner &runner : runners) sum = (sum * 31 + runner.bib) % 1000000007;
  return sum;
}

int main() {
  int64_t by_name = 0, by_time = 0, by_club = 0;
  std::string winner;
  for (int i = 0; i < RACES; i++) {
    std::vector<Runner> runners;
    for (int bib = 1; bib <= RUNNERS; bib++) runners.emplace_back(bib);
    std::stable_sort(runners.begin(), runners.end(), [](const Runner &a, const Runner &b) { return a.name < b.name; });
    by_name = checksum(runners, by_name);
    std::stable_sort(runners.begin(), runners.end(), [](const Runner &a, const Runner &b) { return a.seconds < b.seconds; });
    by_time = checksum(runners, by_time);
    winner = runners[0].name;
    std::stable_sort(runners.begin(), runners.end(), [](const Runner &a, const Runner &b) {
      return a.club != b.club ? a.club < b.club : a.age > b.age;
    });
    by_club = checksum(runners, by_club);
  }
  std::printf("by name %" PRId64 "\nby time %" PRId64 "\nby club %" PRId64 "\n", by_name, by_time, by_club);
  std::printf("last winner %s\n", winner.c_str());
}
