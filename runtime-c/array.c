/* Arrays. */

#include "array.h"
#include "collector.h"
#include "heap.h"

#define KW_ARRAY_CLASS(type, content) \
    {.shape = KW_ARRAY, .size = offsetof(type, cells), .cell_size = sizeof *((type *)0)->cells, .cell_content = content}

const kw_class kw_int_array_class = KW_ARRAY_CLASS(kw_int_array, KW_INT);

const kw_class kw_bool_array_class = KW_ARRAY_CLASS(kw_bool_array, KW_BOOL);

const kw_class kw_double_array_class = KW_ARRAY_CLASS(kw_double_array, KW_DOUBLE);

const kw_class kw_optional_int_array_class = KW_ARRAY_CLASS(kw_optional_int_array, KW_OPTIONAL_INT);

const kw_class kw_optional_bool_array_class = KW_ARRAY_CLASS(kw_optional_bool_array, KW_OPTIONAL_BOOL);

const kw_class kw_optional_double_array_class = KW_ARRAY_CLASS(kw_optional_double_array, KW_OPTIONAL_DOUBLE);

const kw_class kw_reference_array_class = KW_ARRAY_CLASS(kw_reference_array, KW_REFERENCE);

void *kw_new_array(const kw_class *info, int64_t length) {
    void *array = kw_new(info, kw_sequence_size(info, length));
    *kw_length_of(array) = length;
    return array;
}

void *kw_new_arrays(const kw_class *info, size_t levels, const int64_t *lengths) {
    if (levels == 1) return kw_new_array(info, lengths[0]);
    kw_reference_array *outer = kw_new_array(&kw_reference_array_class, lengths[0]);
    void *roots[] = {outer};
    KW_ENTER(roots);
    for (int64_t i = 0; i < lengths[0]; i++) outer->cells[i] = kw_new_arrays(info, levels - 1, lengths + 1);
    KW_LEAVE();
    return outer;
}

void *kw_array_of(const kw_class *info, size_t length, const void *cells) {
    kw_frame frame = {kw_frames, NULL, 0};
    if (info->cell_content == KW_REFERENCE) frame = (kw_frame){kw_frames, cells, length};
    kw_frames = &frame;
    char *array = kw_new_array(info, (int64_t)length);
    KW_LEAVE();
    memcpy(array + info->size, cells, length * info->cell_size);
    return array;
}
