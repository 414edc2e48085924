/* Run-time errors. Each writes FILE:LINE:COLUMN and a message, and exits with status 3. */

#pragma once

#include "base.h"

extern const char *kw_source_name;

/* Starts a message, to which the caller may add through kw_err. Line 0 stands for no position. */
void kw_begin_failure(int line, int column, const char *message);

KW_FAILS void kw_end_failure(void);

KW_FAILS void kw_fail(int line, int column, const char *message);

KW_FAILS void kw_fail_null(int line, int column, const char *expression);

KW_FAILS void kw_fail_division(int line, int column);

KW_FAILS void kw_fail_index(int line, int column, int64_t index, int64_t length);

KW_FAILS void kw_fail_size(int line, int column, int64_t size);

KW_FAILS void kw_fail_memory(void);

KW_INLINE void kw_check_index(int64_t index, int64_t length, int line, int column) {
    if ((uint64_t)index >= (uint64_t)length) kw_fail_index(line, column, index, length);
}

KW_INLINE void kw_check_size(int64_t size, int line, int column) {
    if (size < 0) kw_fail_size(line, column, size);
}
