// Counts the words and two-word phrases of made-up speeches, with a hand-made hash table, and finds the favourites.
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SENTENCES = 175000, VOCABULARY = 1500, BUCKETS = 4093 };
enum { MAX_WORD = 20, MAX_SENTENCE = 400, MAX_PHRASES = VOCABULARY * 20 };

static const char *const SYLLABLES[] = {
  "ba", "con", "de", "fi", "gen", "la", "mo", "nu", "pro", "ri", "sta", "tion", "ver", "wo"
};

static int64_t rng_state = 1863;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

static char vocabulary[VOCABULARY][MAX_WORD];

static void invent_words(void) {
  for (int i = 0; i < VOCABULARY; i++) {
    int syllables = i < 10 ? 1 : 2 + rng_next(3);
    for (int j = 0; j < syllables; j++) strcat(vocabulary[i], SYLLABLES[rng_next(14)]);
  }
}

// Early words are the common ones, and each word has a few that tend to follow it.
static int word_after(int previous) {
  if (rng_next(4) == 0) return rng_next(1 + rng_next(12));
  return (previous * 37 + rng_next(1 + rng_next(8)) * 101 + 11) % VOCABULARY;
}

static char *append(char *out, const char *text) {
  size_t length = strlen(text);
  memcpy(out, text, length + 1);
  return out + length;
}

static void make_sentence(char *text) {
  int index = rng_next(VOCABULARY), length = 4 + rng_next(14);
  char *out = append(text, vocabulary[index]);
  text[0] = (char)toupper((unsigned char)text[0]);
  for (int i = 1; i < length; i++) {
    index = word_after(index);
    if (rng_next(9) == 0) *out++ = ',';
    *out++ = ' ';
    out = append(out, vocabulary[index]);
  }
  append(out, rng_next(7) == 0 ? "?" : ".");
}

typedef struct Word Word;
typedef struct Phrase { const Word *first, *second; int count; struct Phrase *next; } Phrase;
struct Word { char text[MAX_WORD]; int count; Phrase *phrases; Word *next; };

static Word words[VOCABULARY], *buckets[BUCKETS];
static Phrase phrases[MAX_PHRASES];
static int word_count, phrase_count, total_words, letters, questions;

static void followed_by(Word *word, const Word *other) {
  for (Phrase *phrase = word->phrases; phrase; phrase = phrase->next)
    if (phrase->second == other) {
      phrase->count++;
      return;
    }
  phrases[phrase_count] = (Phrase){word, other, 1, word->phrases};
  word->phrases = &phrases[phrase_count++];
}

static Word *look_up(const char *text) {
  unsigned hash = 0;
  for (const char *c = text; *c; c++) hash = (hash * 31 + (unsigned char)*c) & 0xFFFFFF;
  Word **bucket = &buckets[hash % BUCKETS];
  for (Word *word = *bucket; word; word = word->next)
    if (!strcmp(word->text, text)) return word;
  Word *added = &words[word_count++];
  strcpy(added->text, text);
  added->next = *bucket;
  return *bucket = added;
}

// A phrase does not run across punctuation.
static void read_text(const char *text) {
  char lower[MAX_WORD];
  int length = 0;
  Word *previous = NULL;
  for (; *text; text++) {
    unsigned char c = (unsigned char)*text;
    if (isalpha(c)) {
      lower[length++] = (char)tolower(c);
      continue;
    }
    if (length > 0) {
      lower[length] = '\0';
      Word *word = look_up(lower);
      word->count++;
      total_words++;
      letters += length;
      if (previous) followed_by(previous, word);
      previous = word;
    }
    if (c != ' ') previous = NULL;
    if (c == '?') questions++;
    length = 0;
  }
}

static void report_words(void) {
  const Word *best = &words[0];
  for (int i = 1; i < word_count; i++)
    if (words[i].count > best->count) best = &words[i];
  printf("words %d, letters %d, questions %d\n", total_words, letters, questions);
  printf("different words %d, favourite %s %d\n", word_count, best->text, best->count);
}

static void report_phrases(void) {
  const Phrase *best = NULL;
  int once = 0;
  for (int i = 0; i < word_count; i++)
    for (const Phrase *phrase = words[i].phrases; phrase; phrase = phrase->next) {
      if (phrase->count == 1) once++;
      if (!best || phrase->count > best->count) best = phrase;
    }
  printf("different phrases %d, said once %d\n", phrase_count, once);
  printf("favourite %s %s %d\n", best->first->text, best->second->text, best->count);
}

int main(void) {
  char sentence[MAX_SENTENCE];
  invent_words();
  for (int i = 0; i < SENTENCES; i++) {
    make_sentence(sentence);
    read_text(sentence);
  }
  report_words();
  report_phrases();
  return 0;
}
