/* An array is one block: its length, then its cells. */

#pragma once

#include "heap.h"
#include "optional.h"

#define KW_ARRAY_OF(cell) struct { kw_object header; int64_t length; cell cells[]; }

#define KW_ARRAY_CLASS(type, content) \
    {.shape = KW_ARRAY, .size = offsetof(type, cells), .cell_size = sizeof *((type *)0)->cells, .cell_content = content}

typedef KW_ARRAY_OF(int64_t) kw_int_array;
typedef KW_ARRAY_OF(bool) kw_bool_array;
typedef KW_ARRAY_OF(double) kw_double_array;
typedef KW_ARRAY_OF(kw_optional_int) kw_optional_int_array;
typedef KW_ARRAY_OF(kw_optional_bool) kw_optional_bool_array;
typedef KW_ARRAY_OF(kw_optional_double) kw_optional_double_array;
typedef KW_ARRAY_OF(void *) kw_reference_array;

extern const kw_class kw_int_array_class, kw_bool_array_class, kw_double_array_class, kw_optional_int_array_class,
    kw_optional_bool_array_class, kw_optional_double_array_class, kw_reference_array_class;

KW_FAILS void kw_fail_size(kw_position at, int64_t length);

/* The sizes are the class's own. They are passed as well, so that the C compiler sees them. */
KW_INLINE void *kw_new_array(const kw_class *info, size_t start, size_t cell_size, int64_t length, kw_position at) {
    if (length < 0) kw_fail_size(at, length);
    void *array = kw_new(info, kw_sequence_size(start, cell_size, length));
    *kw_length_of(array) = length;
    return array;
}

/* `new T[length]`: its cells hold zero, false or null. */
#define KW_NEW_ARRAY(type, length, at) \
    ((type *)kw_new_array(&type##_class, offsetof(type, cells), sizeof *((type *)0)->cells, length, at))

/* `new T[n][m]`: arrays of arrays, of which the innermost are of class `info`. */
void *kw_new_arrays(const kw_class *info, size_t levels, const int64_t *lengths, kw_position at);

KW_INLINE void *kw_array_of(const kw_class *info, size_t before_cells, int64_t length, const void *cells, size_t size) {
    char *array = kw_allocate(info, before_cells + size);
    *kw_length_of(array) = length;
    memcpy(array + before_cells, cells, size);
    return array;
}

/* `[a, b, c]`, where `cell` is the type of each. */
#define KW_ARRAY_LITERAL(type, cell, length, ...) \
    ((type *)kw_array_of(&type##_class, offsetof(type, cells), length, \
                         (cell[length]){__VA_ARGS__}, (length) * sizeof(cell)))

/* A literal made of constants. `lengths` has that of each array, before those of the arrays in it, and `cells` all
   that the innermost ones hold. */
void *kw_copy_table(const kw_class *info, size_t levels, const int32_t *lengths, const void *cells);
