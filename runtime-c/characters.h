/* Reading and comparing strings. A character takes one byte if the string is all ASCII and else four, so any index
   takes constant time. text.h makes new strings. */

#pragma once

#include "object.h"
#include "output.h"
#include <string.h>

typedef struct kw_string {
    kw_object header;
    int64_t length;
    const char *ascii; /* NULL in a kw_wide_string */
} kw_string;

typedef struct {
    kw_string text;
    void *buffer; /* the object that holds the characters, unless they are constant */
    const uint32_t *codes;
} kw_wide_string;

/* A string that is known to have at most one character is held as its code point. */
typedef int32_t kw_char;
#define KW_NO_CHARACTER (-1)

extern const kw_class kw_constant_class;

#define KW_CONSTANT_HEADER KW_HEADER(&kw_constant_class, KW_OLD | KW_OFF_HEAP)
#define KW_ASCII(literal) {KW_CONSTANT_HEADER, sizeof(literal) - 1, literal}
#define KW_UNICODE(code_points) {{KW_CONSTANT_HEADER, KW_COUNT(code_points), NULL}, NULL, code_points}

extern kw_string kw_null_text;

/* The index has been checked. */
KW_INLINE kw_char kw_code_at(const kw_string *text, int64_t index) {
    if (text->ascii) return (unsigned char)text->ascii[index];
    const uint32_t *const *codes = (const uint32_t *const *)((uintptr_t)text + offsetof(kw_wide_string, codes));
    return (kw_char)(*codes)[index];
}

/* The strings of at most one character are made once, and are never freed. */
extern kw_string kw_short_strings[1 + 128];
kw_string *kw_wide_character(kw_char code);

KW_INLINE kw_string *kw_string_of(kw_char code) {
    return KW_RARELY(code >= 128) ? kw_wide_character(code) : &kw_short_strings[code + 1];
}

KW_INLINE int64_t kw_char_length(kw_char code) { return code != KW_NO_CHARACTER; }

/* `chr(code)` */
KW_FAILS void kw_fail_code(kw_position at, int64_t code);

KW_INLINE kw_char kw_chr(int64_t code, kw_position at) {
    if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) kw_fail_code(at, code);
    return (kw_char)code;
}

/* Negative, zero or positive. */
int64_t kw_compare_strings(const kw_string *a, const kw_string *b);

/* `compareTo`: the difference of the first characters that differ, or else of the lengths. */
int64_t kw_order_strings(const kw_string *a, const kw_string *b);

/* The two are of one length. */
bool kw_same_characters(const kw_string *a, const kw_string *b);

/* Null equals only null. */
KW_INLINE bool kw_same_string(const kw_string *a, const kw_string *b) {
    return a == b || (a && b && a->length == b->length && kw_same_characters(a, b));
}

KW_INLINE bool kw_is_char(const kw_string *text, kw_char code) {
    return text && text->length == kw_char_length(code) && (text->length == 0 || kw_code_at(text, 0) == code);
}

/* Orders a string against one of at most one character. */
KW_INLINE int64_t kw_compare_to_char(const kw_string *text, kw_char code) {
    kw_char first = text->length > 0 ? kw_code_at(text, 0) : KW_NO_CHARACTER;
    return first != code ? first - code : text->length > 1;
}

bool kw_wide_matches(const kw_string *text, const char *ascii);

KW_INLINE bool kw_matches(const kw_string *text, const char *ascii, size_t length) {
    if (!text || text->length != (int64_t)length) return false;
    return KW_RARELY(!text->ascii) ? kw_wide_matches(text, ascii) : memcmp(text->ascii, ascii, length) == 0;
}

/* `text == "literal"`, for a literal in ASCII. */
#define KW_EQUALS(text, literal) kw_matches(text, literal, sizeof(literal) - 1)

/* Where `wanted` first occurs at or after `from`, which is not negative, or -1. */
int64_t kw_index_of(const kw_string *text, const kw_string *wanted, int64_t from);

/* As UTF-8. A null string reads as "null". */
void kw_put_char(kw_sink *sink, kw_char code);
void kw_put_string(kw_sink *sink, const kw_string *text);

/* With quotes and escapes, and cut after `most` characters. */
void kw_put_quoted(kw_sink *sink, const kw_string *text, int64_t most);

/* Fails with `prefix` and `message`, which is kept to one line. */
KW_FAILS void kw_fail_with(const char *prefix, const kw_string *message, kw_position at);

#define kw_fail_because(message, at) kw_fail_with("", message, at)
#define kw_fail_assertion(message, at) kw_fail_with("assertion failed: ", message, at)
