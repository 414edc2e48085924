#include <cstdint>
#include <cstdlib>
#include <deque>
#include <iostream>
#include <unordered_set>

static int64_t moved(int64_t position, int64_t blank, int64_t square) {
    int64_t tile = (position >> 4 * square) & 15;
    return position - (tile << 4 * square) + (tile << 4 * blank);
}

static int64_t explore(int64_t start) {
    std::unordered_set<int64_t> seen{start};
    std::deque<int64_t> waiting{start};
    int64_t sum = 0;
    for (int64_t depth = 0; !waiting.empty(); depth++) {
        for (size_t left = waiting.size(); left > 0; left--) {
            int64_t position = waiting.front(), blank = 0;
            waiting.pop_front();
            while (((position >> 4 * blank) & 15) != 0) blank++;
            sum += depth;
            for (int64_t square = 0; square < 9; square++) {
                if (std::abs(square / 3 - blank / 3) + std::abs(square % 3 - blank % 3) != 1) continue;
                int64_t next = moved(position, blank, square);
                if (seen.insert(next).second) waiting.push_back(next);
            }
        }
    }
    return sum + seen.size();
}

int main() {
    int64_t start = 0x876543210, total = 0;
    for (int round = 1; round <= 27; round++) {
        total += explore(start);
        start = (start >> 4) | ((start & 15) << 32);
    }
    std::cout << total << "\n";
}
