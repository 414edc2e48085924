/* Buffered text. The same functions write to standard output, to a failure message and to a string in the making. */

#pragma once

#include "failure.h"
#include <string.h>

typedef struct kw_sink {
    char *start, *next, *end;
    void (*make_room)(struct kw_sink *sink); /* empties or enlarges the buffer */
} kw_sink;

extern kw_sink kw_out, kw_err;

/* Most strings are a few characters long, for which a call of memcpy costs more than the copy. */
KW_INLINE void kw_copy_bytes(char *target, const char *bytes, size_t count) {
    if (count > 16) {
        memcpy(target, bytes, count);
    } else if (count >= 8) {
        memcpy(target, bytes, 8);
        memcpy(target + count - 8, bytes + count - 8, 8);
    } else if (count >= 4) {
        memcpy(target, bytes, 4);
        memcpy(target + count - 4, bytes + count - 4, 4);
    } else if (count > 0) {
        target[0] = bytes[0];
        target[count / 2] = bytes[count / 2];
        target[count - 1] = bytes[count - 1];
    }
}

void kw_put_bytes(kw_sink *sink, const char *bytes, size_t count);
#define KW_PUT_TEXT(sink, literal) kw_put_bytes(sink, literal, sizeof(literal) - 1)
void kw_put_name(kw_sink *sink, const char *name);
void kw_put_int(kw_sink *sink, int64_t value);
void kw_put_bool(kw_sink *sink, bool value);
void kw_put_position(kw_sink *sink, kw_position at);

/* Ends a `print` or `write` at this position, which a failure to write will name. */
void kw_end_write(kw_position at);

/* Sends on what standard output holds, and fails if that cannot be done. */
void kw_flush(void);

/* Whether a person is reading, who must see each line at once. */
extern bool kw_out_is_terminal;
