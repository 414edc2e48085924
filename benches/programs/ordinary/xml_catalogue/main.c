// Reads a bookshop's XML catalogues into trees of elements, and totals what is on the shelves.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CATALOGUES = 20, READINGS = 76, MAX_TEXT = 1 << 20, MAX_NODES = 1 << 14 };

static const char *const WORDS[] = {
  "Night", "River", "Salt &amp; Stone", "Garden", "&lt;Lost&gt;", "Winter", "Letters", "Glass"
};
static const char *const LANGUAGES[] = {"en", "fr", "de", "es"};

static int64_t rng_state = 1998;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

static char *write_book(char *out) {
  out += sprintf(out, "<book lang=\"%s\"", LANGUAGES[rng_next(4)]);
  out += sprintf(out, " copies=\"%d\">\n", rng_next(12));
  out += sprintf(out, "  <title>%s", WORDS[rng_next(8)]);
  for (int more = rng_next(4); more > 0; more--) out += sprintf(out, " %s", WORDS[rng_next(8)]);
  out += sprintf(out, "</title>\n  <price>%d</price>\n", 300 + rng_next(4000));
  if (rng_next(5) == 0) out += sprintf(out, "  <signed/>\n");
  if (rng_next(8) == 0) out += sprintf(out, "  <!-- check the stock -->\n");
  return out + sprintf(out, "</book>\n");
}

static char *write_shelf(char *out, int depth) {
  out += sprintf(out, "<shelf code=\"S%d\">\n", rng_next(1000));
  int count = 4 + rng_next(6);
  for (int i = 0; i < count; i++) out = depth > 0 && i % 3 != 2 ? write_shelf(out, depth - 1) : write_book(out);
  return out + sprintf(out, "</shelf>\n");
}

typedef struct Attribute { const char *name, *value; struct Attribute *next; } Attribute;

typedef struct Element {
  const char *name, *text;
  Attribute *attributes;
  struct Element *first_child, *last_child, *sibling;
} Element;

// A tree and its strings live in these pools until the next reading.
static Element elements[MAX_NODES];
static Attribute attributes[MAX_NODES];
static char source[MAX_TEXT], strings[MAX_TEXT];

typedef struct { const char *at; char *free_text; Element *free_element; Attribute *free_attribute; } Parser;

static const char *get(const Element *element, const char *name) {
  for (const Attribute *a = element->attributes; a; a = a->next)
    if (!strcmp(a->name, name)) return a->value;
  return NULL;
}

static const Element *child(const Element *element, const char *name) {
  for (const Element *e = element->first_child; e; e = e->sibling)
    if (!strcmp(e->name, name)) return e;
  return NULL;
}

static bool accept(Parser *p, const char *word) {
  const char *at = p->at;
  while (*word)
    if (*at++ != *word++) return false;
  p->at = at;
  return true;
}

static void expect(Parser *p, const char *word) {
  if (accept(p, word)) return;
  fprintf(stderr, "expected %s at %td\n", word, p->at - source);
  exit(1);
}

static void skip_spaces(Parser *p) {
  while (*p->at == ' ' || *p->at == '\n') p->at++;
}

static const char *read_name(Parser *p) {
  char *name = p->free_text, *out = name;
  while (*p->at >= 'a' && *p->at <= 'z') *out++ = *p->at++;
  *out++ = '\0';
  p->free_text = out;
  return name;
}

static char read_entity(Parser *p) {
  if (accept(p, "&lt;")) return '<';
  if (accept(p, "&gt;")) return '>';
  expect(p, "&amp;");
  return '&';
}

static const char *read_text(Parser *p, char end) {
  char *text = p->free_text, *out = text;
  while (*p->at != end) *out++ = *p->at == '&' ? read_entity(p) : *p->at++;
  *out++ = '\0';
  p->free_text = out;
  return text;
}

static void read_attributes(Parser *p, Element *element) {
  for (skip_spaces(p); *p->at != '>' && *p->at != '/'; skip_spaces(p)) {
    Attribute *attribute = p->free_attribute++;
    attribute->name = read_name(p);
    expect(p, "=\"");
    attribute->value = read_text(p, '"');
    expect(p, "\"");
    attribute->next = element->attributes;
    element->attributes = attribute;
  }
}

static Element *read_element(Parser *p);

static void read_content(Parser *p, Element *element) {
  for (skip_spaces(p); !accept(p, "</"); skip_spaces(p)) {
    if (accept(p, "<!--")) {
      while (!accept(p, "-->")) p->at++;
    } else if (*p->at == '<') {
      Element *inner = read_element(p);
      if (element->first_child) element->last_child->sibling = inner;
      else element->first_child = inner;
      element->last_child = inner;
    } else {
      element->text = read_text(p, '<');
    }
  }
}

static Element *read_element(Parser *p) {
  expect(p, "<");
  Element *element = p->free_element++;
  *element = (Element){.name = read_name(p), .text = ""};
  read_attributes(p, element);
  if (accept(p, "/>")) return element;
  expect(p, ">");
  read_content(p, element);
  expect(p, element->name);
  expect(p, ">");
  return element;
}

static int64_t books, signed_books, value, title_letters;

static void add_book(const Element *book, const char *language) {
  books++;
  title_letters += (int64_t)strlen(child(book, "title")->text);
  if (child(book, "signed")) signed_books++;
  if (!strcmp(get(book, "lang"), language)) value += atoi(get(book, "copies")) * atoi(child(book, "price")->text);
}

static void add_shelf(const Element *shelf, const char *language) {
  for (const Element *e = shelf->first_child; e; e = e->sibling) {
    if (!strcmp(e->name, "book")) add_book(e, language);
    else add_shelf(e, language);
  }
}

int main(void) {
  for (int i = 0; i < CATALOGUES; i++) {
    write_shelf(source, 3);
    for (int reading = 0; reading < READINGS; reading++) {
      Parser parser = {source, strings, elements, attributes};
      add_shelf(read_element(&parser), LANGUAGES[reading % 4]);
    }
  }
  printf("books %" PRId64 ", signed %" PRId64 "\n", books, signed_books);
  printf("value %" PRId64 "\ntitle letters %" PRId64 "\n", value, title_letters);
  return 0;
}
