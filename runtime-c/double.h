/* Doubles. */

#pragma once

#include "output.h"
#include <math.h>

/* As in Java, nan wins and -0.0 is below 0.0. */
KW_INLINE double kw_min_double(double a, double b) { return a < b || a != a || (a == b && signbit(a)) ? a : b; }

KW_INLINE double kw_max_double(double a, double b) { return a > b || a != a || (a == b && !signbit(a)) ? a : b; }

KW_FAILS void kw_fail_truncation(int line, int column, double value);

KW_INLINE int64_t kw_truncate(double value, int line, int column) {
    if (!(value >= -0x1p63 && value < 0x1p63)) kw_fail_truncation(line, column, value);
    return (int64_t)value;
}

/* The shortest text that reads back as the same double, laid out as Python's `repr` does. */
void kw_put_double(kw_sink *sink, double value);

void kw_put_optional_double(kw_sink *sink, kw_optional_double value);
