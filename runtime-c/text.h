/* Making strings.

   A short string holds its characters itself. A long one that was made by `+` is a view of the start of a buffer,
   and joining more to the longest view of a buffer fills its spare room. So `s += x` in a loop takes linear time,
   and the older views still read what they did. */

#pragma once

#include "characters.h"

/* A copy of some ASCII. */
kw_string *kw_ascii_string(const char *ascii, int64_t length);

/* Its characters are still to be written, at `*codes`. */
kw_string *kw_new_wide_string(int64_t length, uint32_t **codes);

/* In both, null reads as "null". */
kw_string *kw_concat(const kw_string *head, const kw_string *tail);
kw_string *kw_append(const kw_string *head, kw_char code);

kw_string *kw_substring(const kw_string *text, int64_t from, int64_t to, kw_position at);
