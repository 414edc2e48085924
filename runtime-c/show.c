/* Objects and arrays as text. The path from the outermost one is a list of its own, not the C stack. */

#include "show.h"
#include "double.h"
#include "heap.h"
#include "utf8.h"

typedef struct {
    char *object;
    const kw_class *info;
    int64_t shown, count; /* of its attributes or cells */
} kw_visit;

static struct { kw_visit *visits; size_t count, capacity; } kw_path;

/* An object on the path points to this class for the while, which is how a cycle is noticed. */
static const kw_class kw_being_shown = {.shape = KW_INSTANCE};

static int64_t kw_attribute_total(const kw_class *info) {
    int64_t total = 0;
    for (; info; info = info->inherited) total += info->attribute_count;
    return total;
}

/* Counts from the last attribute, since a class leads to those that it inherits. */
static const kw_attribute *kw_attribute_from_end(const kw_class *info, int64_t index) {
    for (; index >= info->attribute_count; info = info->inherited) index -= info->attribute_count;
    return &info->attributes[info->attribute_count - 1 - index];
}

/* Shows a reference whole, or else opens it and adds it to the path. */
static void kw_open(kw_sink *sink, void *object) {
    const kw_class *info = object ? kw_class_of(object) : NULL;
    if (!info) {
        KW_PUT_TEXT(sink, "null");
    } else if (info == &kw_being_shown) {
        KW_PUT_TEXT(sink, "...");
    } else if (info->shape != KW_INSTANCE && info->shape != KW_ARRAY) {
        kw_put_quoted(sink, object, INT64_MAX);
    } else {
        bool is_array = info->shape == KW_ARRAY;
        if (kw_path.count == kw_path.capacity) {
            kw_path.visits = kw_grow(kw_path.visits, &kw_path.capacity, sizeof(kw_visit));
        }
        int64_t count = is_array ? *kw_length_of(object) : kw_attribute_total(info);
        kw_path.visits[kw_path.count++] = (kw_visit){object, info, 0, count};
        if (!is_array) {
            ((kw_object *)object)->info = &kw_being_shown;
            kw_put_name(sink, info->name);
        }
        kw_put_name(sink, is_array ? "[" : "{");
    }
}

static void kw_put_content(kw_sink *sink, const void *place, kw_content content) {
    switch (content) {
    case KW_INT: kw_put_int(sink, *(const int64_t *)place); break;
    case KW_BOOL: kw_put_bool(sink, *(const bool *)place); break;
    case KW_DOUBLE: kw_put_double(sink, *(const double *)place); break;
    case KW_OPTIONAL_INT: kw_put_optional_int(sink, *(const kw_optional_int *)place); break;
    case KW_OPTIONAL_BOOL: kw_put_optional_bool(sink, *(const kw_optional_bool *)place); break;
    case KW_OPTIONAL_DOUBLE: kw_put_optional_double(sink, *(const kw_optional_double *)place); break;
    case KW_REFERENCE: kw_open(sink, kw_load_reference(place)); break;
    }
}

void kw_put_object(kw_sink *sink, void *object) {
    kw_open(sink, object);
    while (kw_path.count > 0) {
        kw_visit visit = kw_path.visits[kw_path.count - 1];
        const kw_class *info = visit.info;
        if (visit.shown == visit.count) {
            ((kw_object *)visit.object)->info = info;
            kw_put_name(sink, info->shape == KW_ARRAY ? "]" : "}");
            kw_path.count--;
            continue;
        }
        kw_path.visits[kw_path.count - 1].shown++;
        if (visit.shown > 0) KW_PUT_TEXT(sink, ", ");
        if (info->shape == KW_ARRAY) {
            kw_put_content(sink, visit.object + info->size + (size_t)visit.shown * info->cell_size, info->cell_content);
        } else {
            const kw_attribute *attribute = kw_attribute_from_end(info, visit.count - 1 - visit.shown);
            kw_put_name(sink, attribute->name);
            KW_PUT_TEXT(sink, ": ");
            kw_put_content(sink, visit.object + attribute->offset, attribute->content);
        }
    }
}
