#include <cctype>
#include <cstdint>
#include <iostream>
#include <string>
#include <unordered_map>
#include <vector>

static int64_t seed = 1;

static int64_t next(int64_t bound) {
    seed = seed * 48271 % 2147483647;
    return seed % bound;
}

int main() {
    std::vector<std::string> vocabulary, lines;
    for (int i = 0; i < 200000; i++) {
        std::string word;
        for (int64_t letters = 3 + next(9); letters > 0; letters--) word += char(97 + next(26));
        vocabulary.push_back(word);
    }
    for (int i = 0; i < 100000; i++) {
        std::string line;
        for (int word = 0; word < 10; word++) line += vocabulary[next(1 + ((vocabulary.size() - 1) >> next(12)))] + " ";
        lines.push_back(line);
    }

    int64_t total = 0;
    for (int round = 1; round <= 8; round++) {
        std::unordered_map<std::string, int64_t> counts;
        for (const std::string &line : lines) {
            for (size_t from = 0, to = 0; from < line.size(); from = ++to) {
                while (to < line.size() && !std::isspace(line[to])) to++;
                if (to > from) counts[line.substr(from, to - from)]++;
            }
        }
        for (const auto &[word, count] : counts) total += word.size() * count + 1;
    }
    std::cout << total << "\n";
}
