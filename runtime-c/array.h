/* An array is one block: its length, then its cells. */

#pragma once

#include "object.h"
#include "optional.h"

typedef struct { kw_object header; int64_t length; int64_t cells[]; } kw_int_array;

extern const kw_class kw_int_array_class;

typedef struct { kw_object header; int64_t length; bool cells[]; } kw_bool_array;

extern const kw_class kw_bool_array_class;

typedef struct { kw_object header; int64_t length; double cells[]; } kw_double_array;

extern const kw_class kw_double_array_class;

typedef struct { kw_object header; int64_t length; kw_optional_int cells[]; } kw_optional_int_array;

extern const kw_class kw_optional_int_array_class;

typedef struct { kw_object header; int64_t length; kw_optional_bool cells[]; } kw_optional_bool_array;

extern const kw_class kw_optional_bool_array_class;

typedef struct { kw_object header; int64_t length; kw_optional_double cells[]; } kw_optional_double_array;

extern const kw_class kw_optional_double_array_class;

typedef struct { kw_object header; int64_t length; void *cells[]; } kw_reference_array;

extern const kw_class kw_reference_array_class;

/* Its cells hold zero, false or null. */
void *kw_new_array(const kw_class *info, int64_t length);

/* `new T[n][m]`: arrays of arrays, of which the innermost are of class `info`. */
void *kw_new_arrays(const kw_class *info, size_t levels, const int64_t *lengths);

/* `[a, b, c]` */
void *kw_array_of(const kw_class *info, size_t length, const void *cells);
