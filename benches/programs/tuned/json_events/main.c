// Streams a JSON log of weather stations through event handlers, without recursion and without building a tree.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PASSES = 650, RECORDS = 1500 };
static const char *const NOTES[] = {"calm", "wind \\\"strong\\\"", "rain\\nthen sun", "see C:\\\\logs", "fog in the valley"};

static int64_t rng_state = 273;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

// A handler leaves out the events that it does not want.
typedef struct {
  void (*open)(int64_t depth);
  void (*close)(int64_t depth);
  void (*key)(const char *s, size_t length);
  void (*text)(const char *s, size_t length);
  void (*number)(double value);
  void (*word)(const char *s, size_t length);
} Handler;

static bool same(const char *s, size_t length, const char *literal) {
  return length == strlen(literal) && !memcmp(s, literal, length);
}

static int64_t containers, deepest, characters, nulls;

static void census_open(int64_t depth) {
  containers++;
  if (depth > deepest) deepest = depth;
}

static void census_text(const char *s, size_t length) {
  (void)s;
  characters += length;
}

static void census_word(const char *s, size_t length) { nulls += same(s, length, "null"); }

static char field[64];
static size_t field_length;
static bool valid;
static double pending, total;

static void thermometer_key(const char *s, size_t length) {
  memcpy(field, s, length);
  field_length = length;
}

static void thermometer_number(double value) {
  if (same(field, field_length, "temperatures")) pending += value;
}

static void thermometer_word(const char *s, size_t length) {
  if (same(field, field_length, "valid")) valid = same(s, length, "true");
}

static void thermometer_close(int64_t depth) {
  if (depth != 2) return;
  if (valid) total += pending;
  pending = 0;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return c >= 'a' && c <= 'z'; }

static void die(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void read_events(const char *p, const Handler *h) {
  bool in_object[32] = {false}, wants_key = false;
  int64_t depth = 0;
  for (char c; (c = *p);) {
    if (c == '"') {
      char value[64];
      size_t length = 0;
      for (p++; *p != '"'; p++) {
        c = *p;
        if (c == '\\') c = *++p == 'n' ? '\n' : *p;
        value[length++] = c;
      }
      p++;
      if (wants_key && h->key) h->key(value, length);
      if (!wants_key && h->text) h->text(value, length);
    } else if (c == '-' || is_digit(c)) {
      double digits = 0, scale = 1;
      for (p += c == '-'; is_digit(*p); p++) digits = digits * 10 + (*p - '0');
      if (*p == '.')
        for (p++; is_digit(*p); p++) {
          digits = digits * 10 + (*p - '0');
          scale *= 10;
        }
      if (h->number) h->number((c == '-' ? -digits : digits) / scale);
    } else if (is_letter(c)) {
      const char *start = p;
      while (is_letter(*p)) p++;
      if (h->word) h->word(start, p - start);
    } else {
      if (c == '{' || c == '[') {
        wants_key = in_object[++depth] = c == '{';
        if (h->open) h->open(depth);
      } else if (c == '}' || c == ']') {
        if (in_object[depth] != (c == '}')) die("wrong bracket");
        if (h->close) h->close(depth);
        depth--;
      } else if (c == ',') {
        wants_key = in_object[depth];
      } else if (c == ':') {
        wants_key = false;
      } else if (c > ' ') {
        die("wrong character");
      }
      p++;
    }
  }
}

static char *random_record(char *out) {
  out += sprintf(out, "{\"station\": {\"id\": %" PRId64 ", \"owner\": null}, \"temperatures\": [", rng_next(1000));
  for (int64_t n = 1 + rng_next(8); n > 0; n--) {
    int64_t whole = rng_next(50) - 15;
    out += sprintf(out, "%" PRId64 ".%" PRId64 "%s", whole, rng_next(100), n > 1 ? ", " : "]");
  }
  out += sprintf(out, ", \"note\": \"%s\"", NOTES[rng_next(5)]);
  return out + sprintf(out, ", \"valid\": %s}", rng_next(5) > 0 ? "true" : "false");
}

int main(void) {
  static char source[RECORDS * 256] = "[";
  char *out = source + 1;
  for (int i = 1; i <= RECORDS; i++) {
    out = random_record(out);
    out += sprintf(out, "%s", i < RECORDS ? ",\n" : "]");
  }
  const Handler census = {.open = census_open, .key = census_text, .text = census_text, .word = census_word};
  const Handler thermometer = {
      .close = thermometer_close, .key = thermometer_key, .number = thermometer_number, .word = thermometer_word};
  for (int pass = 0; pass < PASSES; pass++) {
    read_events(source, &census);
    read_events(source, &thermometer);
  }
  printf("containers %" PRId64 " deepest %" PRId64 "\n", containers, deepest);
  printf("characters %" PRId64 " nulls %" PRId64 "\n", characters, nulls);
  printf("degrees %" PRId64 "\n", (int64_t)total);
  return 0;
}
