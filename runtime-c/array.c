#include "array.h"
#include "output.h"

const kw_class kw_int_array_class = KW_ARRAY_CLASS(kw_int_array, KW_INT);
const kw_class kw_bool_array_class = KW_ARRAY_CLASS(kw_bool_array, KW_BOOL);
const kw_class kw_double_array_class = KW_ARRAY_CLASS(kw_double_array, KW_DOUBLE);
const kw_class kw_optional_int_array_class = KW_ARRAY_CLASS(kw_optional_int_array, KW_OPTIONAL_INT);
const kw_class kw_optional_bool_array_class = KW_ARRAY_CLASS(kw_optional_bool_array, KW_OPTIONAL_BOOL);
const kw_class kw_optional_double_array_class = KW_ARRAY_CLASS(kw_optional_double_array, KW_OPTIONAL_DOUBLE);
const kw_class kw_reference_array_class = KW_ARRAY_CLASS(kw_reference_array, KW_REFERENCE);

void kw_fail_size(kw_position at, int64_t length) {
    kw_begin_failure(at, "an array cannot have the negative size ");
    kw_put_int(&kw_err, length);
    kw_end_failure();
}

static void *kw_new_level(const kw_class *innermost, size_t levels, int64_t length) {
    const kw_class *info = levels == 1 ? innermost : &kw_reference_array_class;
    return kw_new_array(info, info->size, info->cell_size, length, 0);
}

/* Most rows of a small grid are cut from one run, and so are cleared in one go. */
static void kw_add_rows(kw_reference_array *grid, const kw_class *info, int64_t length) {
    size_t size = kw_sequence_size(info->size, info->cell_size, length);
    for (int64_t i = 0; i < grid->length;) {
        size_t count = (size_t)(grid->length - i);
        char *row = kw_allocate_zeroed(size, &count);
        for (; count > 0; count--, row += KW_ROUNDED(size)) {
            ((kw_object *)(void *)row)->class_and_flags = (const char *)info;
            *kw_length_of(row) = length;
            grid->cells[i++] = row;
        }
    }
}

static void *kw_new_levels(const kw_class *info, size_t levels, const int64_t *lengths) {
    kw_reference_array *outer = kw_new_level(info, levels, lengths[0]);
    if (levels == 2 && lengths[0] > 0) kw_add_rows(outer, info, lengths[1]);
    for (int64_t i = 0; levels > 2 && i < lengths[0]; i++) {
        outer->cells[i] = kw_new_levels(info, levels - 1, lengths + 1);
    }
    return outer;
}

void *kw_new_arrays(const kw_class *info, size_t levels, const int64_t *lengths, kw_position at) {
    for (size_t i = 0; i < levels; i++) {
        if (lengths[i] < 0) kw_fail_size(at, lengths[i]);
    }
    return kw_new_levels(info, levels, lengths);
}

static void *kw_copy_rows(const kw_class *info, size_t levels, const int32_t **lengths, const char **cells) {
    size_t length = (size_t)*(*lengths)++;
    kw_reference_array *array = kw_new_level(info, levels, (int64_t)length);
    if (levels > 1) {
        for (size_t i = 0; i < length; i++) array->cells[i] = kw_copy_rows(info, levels - 1, lengths, cells);
    } else {
        memcpy((char *)array + info->size, *cells, length * info->cell_size);
        *cells += length * info->cell_size;
    }
    return array;
}

void *kw_copy_table(const kw_class *info, size_t levels, const int32_t *lengths, const void *cells) {
    const char *next = cells;
    return kw_copy_rows(info, levels, &lengths, &next);
}
