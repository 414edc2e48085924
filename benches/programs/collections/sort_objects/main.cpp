#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

struct Runner {
    std::string name;
    int64_t age, seconds;
};

static int64_t checksum(const std::vector<Runner> &runners) {
    int64_t sum = 0;
    for (size_t i = 0; i < runners.size(); i++) sum += i % 7 * runners[i].seconds;
    return sum;
}

int main() {
    int64_t seed = 1, total = 0;
    for (int round = 1; round <= 6; round++) {
        std::vector<Runner> runners;
        for (int i = 0; i < 200000; i++) {
            seed = seed * 48271 % 2147483647;
            runners.push_back({"runner" + std::to_string(seed % 100000), 18 + seed % 61, 7200 + seed / 61 % 9000});
        }
        std::stable_sort(runners.begin(), runners.end(), [](const Runner &a, const Runner &b) { return a.name < b.name; });
        total += checksum(runners);
        std::stable_sort(runners.begin(), runners.end(), [](const Runner &a, const Runner &b) {
            return a.age != b.age ? a.age < b.age : b.seconds < a.seconds;
        });
        total += checksum(runners);
    }
    std::cout << total << "\n";
}
