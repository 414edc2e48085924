/* Kawa's integers wrap, whereas overflow of C's signed integers is undefined. Each of these is one instruction. */

#pragma once

#include "base.h"

KW_INLINE int64_t kw_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }

KW_INLINE int64_t kw_sub(int64_t a, int64_t b) { return (int64_t)((uint64_t)a - (uint64_t)b); }

KW_INLINE int64_t kw_mul(int64_t a, int64_t b) { return (int64_t)((uint64_t)a * (uint64_t)b); }

KW_INLINE int64_t kw_neg(int64_t a) { return (int64_t)(0 - (uint64_t)a); }

/* The divisor has been checked for zero. The processor would also trap on INT64_MIN / -1. */
KW_INLINE int64_t kw_div(int64_t a, int64_t b) { return KW_RARELY(b == -1) ? kw_neg(a) : a / b; }

KW_INLINE int64_t kw_rem(int64_t a, int64_t b) { return KW_RARELY(b == -1) ? 0 : a % b; }

KW_INLINE int64_t kw_shl(int64_t a, int64_t count) { return (int64_t)((uint64_t)a << (count & 63)); }

KW_INLINE int64_t kw_shr(int64_t a, int64_t count) { return a >> (count & 63); }

KW_INLINE int64_t kw_ushr(int64_t a, int64_t count) { return (int64_t)((uint64_t)a >> (count & 63)); }

KW_INLINE int64_t kw_xor(int64_t a, int64_t b) { return a ^ b; }

/* `&` and `|` on booleans, which evaluate both sides. */
KW_INLINE bool kw_both(bool a, bool b) { return a & b; }

KW_INLINE bool kw_either(bool a, bool b) { return a | b; }

KW_INLINE int64_t kw_bool_to_int(bool a) { return a; }

KW_INLINE int64_t kw_abs(int64_t a) { return a < 0 ? kw_neg(a) : a; }

KW_INLINE int64_t kw_min(int64_t a, int64_t b) { return a < b ? a : b; }

KW_INLINE int64_t kw_max(int64_t a, int64_t b) { return a > b ? a : b; }

KW_INLINE int64_t kw_order(int64_t a, int64_t b) { return (a > b) - (a < b); }

/* Whether a number is so near zero that a product of two such cannot wrap. */
KW_INLINE bool kw_is_small(int64_t a) { return a > -INT32_MAX && a < INT32_MAX; }
