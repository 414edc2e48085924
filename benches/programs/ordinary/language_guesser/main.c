// Learns the letter statistics of invented languages, as pairs and in a trie, and guesses the language of short texts.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { SAMPLES = 20000, LANGUAGES = 5, LETTERS = 27 };
static const char ALPHABET[] = " etaoinshrdlcumwfgypbvkjxqz";

static int64_t rng_state = 1887;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct TrieNode { struct TrieNode *children[LETTERS]; int64_t count; } TrieNode;
typedef struct { int64_t favourites[LETTERS][4], pairs[LETTERS][LETTERS], squares; TrieNode root; } Language;
typedef double Scorer(const Language *l, const char *text, int64_t length);
typedef struct { int64_t right, checksum; } Result;

static Language languages[LANGUAGES];
static TrieNode pool[LANGUAGES * LETTERS * (1 + LETTERS + LETTERS * LETTERS)];
static int64_t made;

static int letter_of(char c) { return c == ' ' ? 0 : c - 'a' + 1; }

static void speak(const Language *l, char *text, int64_t length) {
  int64_t letter = 0;
  for (int64_t i = 0; i < length; i++) {
    letter = rng_next(4) == 0 ? l->favourites[letter][rng_next(4)] : rng_next(1 + rng_next(LETTERS));
    text[i] = ALPHABET[letter];
  }
}

static void learn(Language *l, const char *text, int64_t length) {
  for (int64_t i = 1; i < length; i++) l->squares += 2 * l->pairs[letter_of(text[i - 1])][letter_of(text[i])]++ + 1;
  for (int64_t start = 0; start + 3 <= length; start++) {
    TrieNode *node = &l->root;
    node->count++;
    for (int i = 0; i < 3; i++) {
      TrieNode **child = &node->children[letter_of(text[start + i])];
      if (!*child) *child = &pool[made++];
      node = *child;
      node->count++;
    }
  }
}

static double pair_score(const Language *l, const char *text, int64_t length) {
  int64_t total = 0;
  for (int64_t i = 1; i < length; i++) total += l->pairs[letter_of(text[i - 1])][letter_of(text[i])];
  return total / sqrt(l->squares);
}

static double trie_score(const Language *l, const char *text, int64_t length) {
  double total = 0;
  for (int64_t start = 0; start + 3 <= length; start++) {
    double here = 0;
    const TrieNode *node = &l->root;
    for (int i = 0; i < 3; i++) {
      const TrieNode *child = node->children[letter_of(text[start + i])];
      if (!child) break;
      here += (double)child->count / node->count;
      node = child;
    }
    total += here;
  }
  return total;
}

static void examine(Result *result, Scorer *scorer, const char *text, int64_t length, int64_t truth) {
  int64_t guess = 0;
  double best = -1;
  for (int i = 0; i < LANGUAGES; i++) {
    double score = scorer(&languages[i], text, length);
    if (score > best) {
      guess = i;
      best = score;
    }
  }
  result->right += guess == truth;
  result->checksum = (result->checksum * 7 + guess) % 1000000007;
}

int main(void) {
  char text[500];
  for (Language *l = languages; l < languages + LANGUAGES; l++) {
    for (int letter = 0; letter < LETTERS; letter++)
      for (int i = 0; i < 4; i++) l->favourites[letter][i] = rng_next(LETTERS);
    for (int page = 0; page < 40; page++) {
      speak(l, text, 500);
      learn(l, text, 500);
    }
  }
  Result by_pairs = {0}, by_trie = {0};
  for (int sample = 0; sample < SAMPLES; sample++) {
    int64_t truth = rng_next(LANGUAGES), length = 40 + rng_next(80);
    speak(&languages[truth], text, length);
    examine(&by_pairs, pair_score, text, length, truth);
    examine(&by_trie, trie_score, text, length, truth);
  }
  printf("pairs: right %" PRId64 " checksum %" PRId64 "\n", by_pairs.right, by_pairs.checksum);
  printf("trie: right %" PRId64 " checksum %" PRId64 "\n", by_trie.right, by_trie.checksum);
  printf("trie nodes %" PRId64 "\n", made);
  return 0;
}
