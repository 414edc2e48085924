// Counts the words of random chapters in maps, and merges the chapters into the counts of the whole book.
#include <cinttypes>
#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>

constexpr int CHAPTERS = 110, LINES = 2000, VOCABULARY = 30000;

static int64_t rng_state = 8;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

using Counts = std::unordered_map<std::string, int64_t>;

static std::vector<std::string> words;

static const std::string &random_word() {
  int64_t limit = 1 + rng_next(VOCABULARY);
  limit = 1 + rng_next(limit);
  return words[rng_next(limit)];
}

static std::string random_line() {
  std::string text = random_word();
  for (int i = 1; i < 10; i++) {
    text += ' ';
    text += random_word();
  }
  return text;
}

static void read_line(Counts &counts, const std::string &line) {
  for (size_t start = 0;;) {
    size_t end = line.find(' ', start);
    counts[line.substr(start, end - start)]++;
    if (end == std::string::npos) return;
    start = end + 1;
  }
}

int main() {
  words.resize(VOCABULARY);
  for (auto &word : words)
    for (int64_t n = 2 + rng_next(8); n > 0; n--) word += static_cast<char>('a' + rng_next(26));
  Counts book;
  int64_t distinct = 0;
  for (int i = 0; i < CHAPTERS; i++) {
    Counts chapter;
    for (int j = 0; j < LINES; j++) read_line(chapter, random_line());
    distinct += chapter.size();
    for (const auto &[word, count] : chapter) book[word] += count;
  }
  std::string best;
  int64_t most = 0, squares = 0;
  for (const auto &[word, count] : book) {
    if (count > most || (count == most && word < best)) {
      best = word;
      most = count;
    }
    squares += count * count;
  }
  std::printf("distinct in chapters %" PRId64 " in book %zu\n", distinct, book.size());
  std::printf("commonest %s %" PRId64 "\nsquares %" PRId64 "\n", best.c_str(), most, squares);
}
