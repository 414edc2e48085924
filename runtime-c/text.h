/* Strings. A character takes one byte if the string is all ASCII and else four, so any index takes constant time.

   A short string holds its characters itself. A long one that was made by `+` is a view of the start of a buffer,
   and joining more to the longest view of a buffer fills its spare room. So `s += x` in a loop takes linear time,
   and the older views still read what they did. */

#pragma once

#include "object.h"

typedef struct {
    kw_object header;
    int64_t length;
    const void *characters;
} kw_string;

/* A string's class says how wide its characters are, in `number`. */
#define KW_NARROW 1

#define KW_WIDE 4

extern const kw_class kw_narrow_constant_class;

extern const kw_class kw_wide_constant_class;

#define KW_ASCII(literal) {{&kw_narrow_constant_class}, sizeof(literal) - 1, literal}

#define KW_UNICODE(code_points) {{&kw_wide_constant_class}, KW_COUNT(code_points), code_points}

KW_INLINE bool kw_is_narrow(const kw_string *text) { return text->header.info->number == KW_NARROW; }

/* The index has been checked. */
KW_INLINE int64_t kw_code_at(const kw_string *text, int64_t index) {
    if (kw_is_narrow(text)) return ((const unsigned char *)text->characters)[index];
    return ((const uint32_t *)text->characters)[index];
}

extern kw_string kw_null_text;

/* Its characters are still to be written, right after it. */
kw_string *kw_new_string(int64_t length, bool wide);

/* A string of one character, given as a scalar value. */
kw_string *kw_character(int64_t code);

kw_string *kw_chr(int64_t code, int line, int column);

/* Null reads as "null". */
kw_string *kw_concat(kw_string *head, kw_string *tail);

/* Null equals only null. */
bool kw_same_string(const kw_string *a, const kw_string *b);

/* Negative, zero or positive. */
int64_t kw_compare_strings(const kw_string *a, const kw_string *b);

kw_string *kw_substring(kw_string *text, int64_t from, int64_t to, int line, int column);

int64_t kw_index_of(const kw_string *text, const kw_string *wanted);
