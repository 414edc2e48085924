/* Making strings.

   A short string holds its characters itself. A long one that was made by `+` is a view of the start of a buffer,
   and joining more to the longest view of a buffer fills its spare room. So `s += x` in a loop takes linear time,
   and the older views still read what they did.

   A draft is a short string that only one variable or attribute holds, and so may grow where it is. The program
   finishes it before anything else gets it. */

#pragma once

#include "characters.h"

/* A copy of some ASCII. */
kw_string *kw_ascii_string(const char *ascii, int64_t length);

/* Its characters are still to be written, at `*codes`. */
kw_string *kw_new_wide_string(int64_t length, uint32_t **codes);

/* In both, null reads as "null". */
kw_string *kw_concat(const kw_string *head, const kw_string *tail);
kw_string *kw_append(const kw_string *head, kw_char code);

extern const kw_class kw_flat_class, kw_draft_class;

/* A draft has room up to the next multiple of this. */
#define KW_DRAFT_STEP 16

/* `text += tail`, of which the result may be a draft. */
kw_string *kw_extend(kw_string *text, const kw_string *tail);
kw_string *kw_extend_slowly(kw_string *text, kw_char code);

KW_INLINE kw_string *kw_extend_by_char(kw_string *text, kw_char code) {
    bool has_room = text && kw_is_exactly(text, &kw_draft_class) && text->length % KW_DRAFT_STEP != 0;
    if (!has_room || code < 0 || code >= 128) return kw_extend_slowly(text, code);
    ((char *)(text + 1))[text->length++] = (char)code;
    return text;
}

KW_INLINE kw_string *kw_finish(kw_string *text) {
    if (text && kw_is_exactly(text, &kw_draft_class)) {
        text->header.class_and_flags = (const char *)&kw_flat_class + kw_has_flag(text, KW_OLD) * KW_OLD;
    }
    return text;
}

kw_string *kw_substring(const kw_string *text, int64_t from, int64_t to, kw_position at);
