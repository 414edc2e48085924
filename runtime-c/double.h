/* Arithmetic on doubles. */

#pragma once

#include "failure.h"
#include <math.h>

KW_INLINE double kw_div_double(double a, double b) { return a / b; }

KW_INLINE double kw_rem_double(double a, double b) { return fmod(a, b); }

KW_INLINE double kw_abs_double(double a) { return fabs(a); }

KW_INLINE double kw_floor(double a) { return floor(a); }

KW_INLINE double kw_ceil(double a) { return ceil(a); }

/* The test tells the C compiler that `errno` is left alone, so that this is one instruction. */
KW_INLINE double kw_sqrt(double a) { return a >= 0 ? sqrt(a) : NAN; }

/* A C compiler works these out for a constant, and more exactly than the library does. So that a result does not depend
   on what is optimised, the argument is hidden from it. */
KW_INLINE double kw_unknown(volatile double a) { return a; }

KW_INLINE double kw_pow(double a, double b) { return pow(kw_unknown(a), kw_unknown(b)); }

KW_INLINE double kw_exp(double a) { return exp(kw_unknown(a)); }

KW_INLINE double kw_log(double a) { return log(kw_unknown(a)); }

KW_INLINE double kw_sin(double a) { return sin(kw_unknown(a)); }

KW_INLINE double kw_cos(double a) { return cos(kw_unknown(a)); }

KW_INLINE double kw_tan(double a) { return tan(kw_unknown(a)); }

KW_INLINE double kw_atan2(double y, double x) { return atan2(kw_unknown(y), kw_unknown(x)); }

/* As in Java, nan wins and -0.0 is below 0.0. */
KW_INLINE double kw_min_double(double a, double b) { return a < b || a != a || (a == b && signbit(a)) ? a : b; }

KW_INLINE double kw_max_double(double a, double b) { return a > b || a != a || (a == b && !signbit(a)) ? a : b; }

/* As in Java, nan comes last and -0.0 is below 0.0. */
KW_INLINE int64_t kw_order_double(double a, double b) {
    if (a < b) return -1;
    if (a > b) return 1;
    return a == b ? !signbit(a) - !signbit(b) : (a != a) - (b != b);
}

KW_FAILS void kw_fail_truncation(kw_position at, double value);

KW_INLINE int64_t kw_truncate(double value, kw_position at) {
    if (!(value >= -0x1p63 && value < 0x1p63)) kw_fail_truncation(at, value);
    return (int64_t)value;
}
