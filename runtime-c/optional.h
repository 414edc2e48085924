/* A number or a boolean that may be null carries a flag. All zeros is null, as it is for a pointer. */

#pragma once

#include "base.h"

typedef struct { int64_t value; bool is_set; } kw_optional_int;

typedef struct { bool value; bool is_set; } kw_optional_bool;

typedef struct { double value; bool is_set; } kw_optional_double;

#define KW_NULL_INT ((kw_optional_int){0, false})

#define KW_NULL_BOOL ((kw_optional_bool){false, false})

#define KW_NULL_DOUBLE ((kw_optional_double){0.0, false})

KW_INLINE kw_optional_int kw_some_int(int64_t value) { return (kw_optional_int){value, true}; }

KW_INLINE kw_optional_bool kw_some_bool(bool value) { return (kw_optional_bool){value, true}; }

KW_INLINE kw_optional_double kw_some_double(double value) { return (kw_optional_double){value, true}; }

KW_INLINE kw_optional_double kw_widen(kw_optional_int a) { return (kw_optional_double){(double)a.value, a.is_set}; }

KW_INLINE bool kw_same_int(kw_optional_int a, kw_optional_int b) { return a.is_set == b.is_set && a.value == b.value; }

KW_INLINE bool kw_same_bool(kw_optional_bool a, kw_optional_bool b) {
    return a.is_set == b.is_set && a.value == b.value;
}

KW_INLINE bool kw_same_double(kw_optional_double a, kw_optional_double b) {
    return a.is_set == b.is_set && a.value == b.value;
}
