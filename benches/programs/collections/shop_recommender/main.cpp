// Indexes shopping baskets by product, and recommends what is most often bought with a given product.
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <unordered_map>
#include <vector>

constexpr int QUERIES = 11000, BASKETS = 60000, PRODUCTS = 8000;

static int64_t rng_state = 123;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

using Basket = std::vector<int64_t>;

struct Shop {
  std::unordered_map<int64_t, std::vector<const Basket *>> index;
  int64_t candidates = 0;

  void record(const Basket &basket) {
    for (int64_t product : basket) index[product].push_back(&basket);
  }

  std::unordered_map<int64_t, int64_t> companions(int64_t product) const {
    std::unordered_map<int64_t, int64_t> counts;
    auto found = index.find(product);
    if (found == index.end()) return counts;
    for (const Basket *basket : found->second)
      for (int64_t other : *basket)
        if (other != product) counts[other]++;
    return counts;
  }

  int64_t recommend(int64_t product) {
    auto counts = companions(product);
    candidates += counts.size();
    int64_t best = 0, most = 0;
    for (auto [other, count] : counts) {
      if (count > most || (count == most && other < best)) {
        best = other;
        most = count;
      }
    }
    return best;
  }
};

static int64_t random_product() { return 100000 + 37 * rng_next(1 + rng_next(PRODUCTS)); }

int main() {
  Shop shop;
  std::vector<Basket> baskets(BASKETS);
  for (Basket &basket : baskets) {
    for (int64_t n = 2 + rng_next(9); n > 0; n--) {
      int64_t product = random_product();
      if (std::find(basket.begin(), basket.end(), product) == basket.end()) basket.push_back(product);
    }
    shop.record(basket);
  }
  int64_t checksum = 0;
  for (int i = 0; i < QUERIES; i++) checksum = (checksum * 31 + shop.recommend(random_product())) % 1000000007;
  std::printf("products %zu\ncandidates %" PRId64 "\nchecksum %" PRId64 "\n", shop.index.size(), shop.candidates, checksum);
}
