/* Run-time errors. Each writes FILE:LINE:COLUMN and a message, and exits with status 3. */

#pragma once

#include "base.h"

/* A place in the Kawa source. 0 stands for none. */
typedef uint64_t kw_position;

#define KW_AT_IN(file, line, column) ((kw_position)(file) << 50 | (kw_position)(line) << 25 | (column))
#define KW_AT(line, column) KW_AT_IN(0, line, column)

/* Starts a message, to which the caller may add through kw_err. */
void kw_begin_failure(kw_position at, const char *message);

KW_FAILS void kw_end_failure(void);

KW_FAILS void kw_fail(kw_position at, const char *message);
/* An expression of the library is not quoted, and is NULL. */
KW_FAILS void kw_fail_null(kw_position at, const char *expression);
KW_FAILS void kw_fail_index(kw_position at, int64_t index, int64_t length);
KW_FAILS void kw_fail_memory(void);

KW_INLINE void kw_check_not_null(const void *reference, const char *expression, kw_position at) {
    if (!reference) kw_fail_null(at, expression);
}

KW_INLINE void kw_check_set(bool is_set, const char *expression, kw_position at) {
    if (!is_set) kw_fail_null(at, expression);
}

KW_INLINE bool kw_is_index(int64_t index, int64_t length) { return (uint64_t)index < (uint64_t)length; }

KW_INLINE void kw_check_index(int64_t index, int64_t length, kw_position at) {
    if (!kw_is_index(index, length)) kw_fail_index(at, index, length);
}

KW_INLINE void kw_check_divisor(bool is_usable, kw_position at) {
    if (!is_usable) kw_fail(at, "division by zero");
}

/* Whether two indexes, and so all between them, would pass kw_check_index. */
KW_INLINE bool kw_in_range(int64_t first, int64_t last, int64_t length) {
    return kw_is_index(first, length) && kw_is_index(last, length);
}
