// Finds the shortest trips from several towns of a random road map with Dijkstra's algorithm.
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <queue>
#include <vector>

constexpr int TRIPS = 180, SIDE = 170, TOWNS = SIDE * SIDE;

static int64_t rng_state = 66;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

struct Road { int64_t to, length; };
struct Arrival { int64_t town, distance; };
struct Later {
  bool operator()(const Arrival &a, const Arrival &b) const { return a.distance > b.distance; }
};

static std::vector<std::vector<Road>> roads(TOWNS);

static void connect(int64_t a, int64_t b, int64_t length) {
  roads[a].push_back({b, length});
  roads[b].push_back({a, length});
}

static void plan_from(int64_t start, std::vector<int64_t> &best) {
  std::priority_queue<Arrival, std::vector<Arrival>, Later> queue;
  best.assign(TOWNS, INT64_MAX);
  best[start] = 0;
  queue.push({start, 0});
  while (!queue.empty()) {
    Arrival arrival = queue.top();
    queue.pop();
    if (arrival.distance > best[arrival.town]) continue;
    for (const Road &road : roads[arrival.town]) {
      int64_t distance = arrival.distance + road.length;
      if (distance >= best[road.to]) continue;
      best[road.to] = distance;
      queue.push({road.to, distance});
    }
  }
}

int main() {
  for (int i = 0; i < TOWNS; i++) {
    if (i % SIDE + 1 < SIDE) connect(i, i + 1, 1 + rng_next(100));
    if (i + SIDE < TOWNS) connect(i, i + SIDE, 1 + rng_next(100));
    if (rng_next(50) == 0) {
      int64_t far = rng_next(TOWNS);
      connect(i, far, 200 + rng_next(800));
    }
  }
  std::vector<int64_t> best;
  int64_t total = 0, farthest = 0;
  for (int i = 0; i < TRIPS; i++) {
    plan_from(rng_next(TOWNS), best);
    for (int64_t distance : best) {
      total += distance;
      farthest = std::max(farthest, distance);
    }
  }
  std::printf("total %" PRId64 "\nfarthest %" PRId64 "\n", total, farthest);
}
