#include "characters.h"
#include <stdlib.h>

const kw_class kw_constant_class = {.shape = KW_STRING};

kw_string kw_null_text = KW_ASCII("null");

#define KW_EACH_OF_4(make, n) make(n), make(n + 1), make(n + 2), make(n + 3)
#define KW_EACH_OF_16(make, n) \
    KW_EACH_OF_4(make, n), KW_EACH_OF_4(make, n + 4), KW_EACH_OF_4(make, n + 8), KW_EACH_OF_4(make, n + 12)
#define KW_EACH_OF_64(make, n) \
    KW_EACH_OF_16(make, n), KW_EACH_OF_16(make, n + 16), KW_EACH_OF_16(make, n + 32), KW_EACH_OF_16(make, n + 48)
#define KW_EACH_ASCII(make) KW_EACH_OF_64(make, 0), KW_EACH_OF_64(make, 64)

static const char kw_ascii[] = {KW_EACH_ASCII((char))};

#define KW_SHORT_STRING(code) {KW_CONSTANT_HEADER, 1, kw_ascii + (code)}

kw_string kw_short_strings[] = {KW_ASCII(""), KW_EACH_ASCII(KW_SHORT_STRING)};

/* They are made a block at a time, as the characters of one script lie together. */
kw_string *kw_wide_character(kw_char code) {
    enum { IN_BLOCK = 256 };
    static struct { kw_wide_string strings[IN_BLOCK]; uint32_t codes[IN_BLOCK]; } *blocks[0x110000 / IN_BLOCK], *block;
    if (!blocks[code / IN_BLOCK]) {
        block = blocks[code / IN_BLOCK] = malloc(sizeof *block);
        if (!block) kw_fail_memory();
        for (int i = 0; i < IN_BLOCK; i++) {
            block->codes[i] = (uint32_t)(code / IN_BLOCK * IN_BLOCK + i);
            block->strings[i] = (kw_wide_string){{KW_CONSTANT_HEADER, 1, NULL}, NULL, &block->codes[i]};
        }
    }
    return &blocks[code / IN_BLOCK]->strings[code % IN_BLOCK].text;
}

void kw_fail_code(kw_position at, int64_t code) {
    kw_begin_failure(at, "no character has the code point ");
    kw_put_int(&kw_err, code);
    kw_end_failure();
}

int64_t kw_compare_strings(const kw_string *a, const kw_string *b) {
    int64_t shared = a->length < b->length ? a->length : b->length, order = 0;
    if (a->ascii && b->ascii) order = memcmp(a->ascii, b->ascii, (size_t)shared);
    else for (int64_t i = 0; i < shared && order == 0; i++) order = kw_code_at(a, i) - kw_code_at(b, i);
    return order ? order : a->length - b->length;
}

/* Most strings are a few characters long, for which a call of memcmp costs more than the comparison. */
bool kw_same_characters(const kw_string *a, const kw_string *b) {
    const char *x = a->ascii, *y = b->ascii;
    int64_t count = a->length;
    if (!x || !y || count > 16) return kw_compare_strings(a, b) == 0;
    if (count >= 8) return memcmp(x, y, 8) == 0 && memcmp(x + count - 8, y + count - 8, 8) == 0;
    if (count >= 4) return memcmp(x, y, 4) == 0 && memcmp(x + count - 4, y + count - 4, 4) == 0;
    return count == 0 || (x[0] == y[0] && x[count / 2] == y[count / 2] && x[count - 1] == y[count - 1]);
}

int64_t kw_order_strings(const kw_string *a, const kw_string *b) {
    int64_t shared = a->length < b->length ? a->length : b->length, i = 0;
    if (a->ascii && b->ascii) {
        while (shared - i >= 4 && memcmp(a->ascii + i, b->ascii + i, 4) == 0) i += 4;
        while (i < shared && a->ascii[i] == b->ascii[i]) i++;
    } else {
        while (i < shared && kw_code_at(a, i) == kw_code_at(b, i)) i++;
    }
    return i < shared ? kw_code_at(a, i) - kw_code_at(b, i) : a->length - b->length;
}

bool kw_wide_matches(const kw_string *text, const char *ascii) {
    int64_t same = 0;
    while (same < text->length && kw_code_at(text, same) == ascii[same]) same++;
    return same == text->length;
}

/* Rabin and Karp's rolling hash: linear time, even on text that keeps nearly matching. */
int64_t kw_index_of(const kw_string *text, const kw_string *wanted, int64_t from) {
    const uint64_t base = 0x9E3779B97F4A7C15u;
    int64_t length = wanted->length;
    if (length > text->length - from) return -1;
    if (length == 1 && text->ascii && wanted->ascii) {
        const char *found = memchr(text->ascii + from, wanted->ascii[0], (size_t)(text->length - from));
        return found ? found - text->ascii : -1;
    }
    uint64_t goal = 0, window = 0, leaving = 1;
    for (int64_t i = 0; i < length; i++, leaving *= base) {
        goal = goal * base + (uint64_t)kw_code_at(wanted, i);
        window = window * base + (uint64_t)kw_code_at(text, from + i);
    }
    for (int64_t at = from;; at++) {
        int64_t same = 0;
        while (window == goal && same < length && kw_code_at(text, at + same) == kw_code_at(wanted, same)) same++;
        if (same == length) return at;
        if (at + length == text->length) return -1;
        window = window * base + (uint64_t)kw_code_at(text, at + length) - leaving * (uint64_t)kw_code_at(text, at);
    }
}

void kw_put_char(kw_sink *sink, kw_char code) {
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (code == KW_NO_CHARACTER) return;
    char bytes[4];
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (int i = trailing; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[trailing] | code);
    kw_put_bytes(sink, bytes, (size_t)trailing + 1);
}

void kw_put_string(kw_sink *sink, const kw_string *text) {
    if (!text) text = &kw_null_text;
    if (text->ascii) kw_put_bytes(sink, text->ascii, (size_t)text->length);
    else for (int64_t i = 0; i < text->length; i++) kw_put_char(sink, kw_code_at(text, i));
}

/* Writes a character, as an escape if it is one of `special`. */
static void kw_put_escaped(kw_sink *sink, kw_char code, const char *special) {
    if (code >= 128 || !strchr(special, code)) {
        kw_put_char(sink, code);
        return;
    }
    KW_PUT_TEXT(sink, "\\");
    kw_put_char(sink, code == '\n' ? 'n' : code == '\t' ? 't' : code == '\r' ? 'r' : code == '\0' ? '0' : code);
}

void kw_put_quoted(kw_sink *sink, const kw_string *text, int64_t most) {
    KW_PUT_TEXT(sink, "\"");
    for (int64_t i = 0; i < text->length && i < most; i++) kw_put_escaped(sink, kw_code_at(text, i), "\n\t\r\\\"");
    kw_put_name(sink, text->length > most ? "\"..." : "\"");
}

void kw_fail_with(const char *prefix, const kw_string *message, kw_position at) {
    if (!message) message = &kw_null_text;
    kw_begin_failure(at, prefix);
    for (int64_t i = 0; i < message->length; i++) kw_put_escaped(&kw_err, kw_code_at(message, i), "\n\r");
    kw_end_failure();
}
