#include "show.h"
#include "decimal.h"
#include "heap.h"
#include "join.h"
#include "optional.h"
#include <stdlib.h>

typedef struct {
    char *object;
    int64_t shown, count; /* of its attributes or cells */
    size_t same_hash;     /* the place on the path of the last object before it with the same hash, plus one */
} kw_visit;

/* The objects that are being shown, outermost first. It is a list of its own, so that a chain of any length is safe.
   Each value starts with a visit of NULL, whose count is where its text starts. */
static KW_LIST(kw_visit) kw_path;

/* For each hash, the last place on the path that has it, plus one. */
static size_t kw_last_with_hash[1 << 16];

static size_t *kw_hash_entry(const void *object) {
    return &kw_last_with_hash[(uint64_t)(uintptr_t)object * 0x9E3779B97F4A7C15u >> 48];
}

static bool kw_is_being_shown(const void *object) {
    size_t place = *kw_hash_entry(object);
    while (place > 0 && kw_path.items[place - 1].object != object) place = kw_path.items[place - 1].same_hash;
    return place > 0;
}

static void kw_enter_path(void *object, int64_t count) {
    KW_ADD(kw_path, ((kw_visit){object, 0, count, *kw_hash_entry(object)}));
    *kw_hash_entry(object) = kw_path.count;
    KW_ADD(kw_held, object);
}

static void kw_leave_path(void) {
    const kw_visit *last = &kw_path.items[--kw_path.count];
    *kw_hash_entry(last->object) = last->same_hash;
    kw_held.count--;
}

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
static void kw_open(void *object) {
    const kw_class *info = object ? kw_class_of(object) : NULL;
    if (!info) {
        KW_PUT_TEXT(&kw_text, "null");
    } else if (info->shape == KW_STRING) {
        kw_put_quoted(&kw_text, object, INT64_MAX);
    } else if (info->shape == KW_ENUM) {
        kw_put_string(&kw_text, kw_load_reference((char *)object + offsetof(kw_enum_value, name)));
    } else if (info->shape == KW_ARRAY) {
        kw_enter_path(object, *kw_length_of(object));
        KW_PUT_TEXT(&kw_text, "[");
    } else if (kw_is_being_shown(object)) {
        KW_PUT_TEXT(&kw_text, "...");
    } else if (info->is_printable) {
        kw_enter_path(object, 0);
    } else if (info->shape == KW_LAMBDA) {
        kw_put_name(&kw_text, info->name);
    } else {
        kw_enter_path(object, kw_attribute_total(info));
        kw_put_name(&kw_text, info->name);
        KW_PUT_TEXT(&kw_text, "{");
    }
}

static bool kw_is_set_at(const void *place, kw_content content) {
    switch (content) {
    case KW_OPTIONAL_INT: return ((const kw_optional_int *)place)->is_set;
    case KW_OPTIONAL_BOOL: return ((const kw_optional_bool *)place)->is_set;
    case KW_OPTIONAL_DOUBLE: return ((const kw_optional_double *)place)->is_set;
    default: return true;
    }
}

static void kw_show_content(void *place, kw_content content) {
    if (!kw_is_set_at(place, content)) {
        KW_PUT_TEXT(&kw_text, "null");
        return;
    }
    switch (content) {
    case KW_INT: case KW_OPTIONAL_INT: kw_put_int(&kw_text, *(const int64_t *)place); break;
    case KW_BOOL: case KW_OPTIONAL_BOOL: kw_put_bool(&kw_text, *(const bool *)place); break;
    case KW_DOUBLE: case KW_OPTIONAL_DOUBLE: kw_put_double(&kw_text, *(const double *)place); break;
    case KW_CHARACTER: kw_open(kw_string_of(*(const kw_char *)place)); break;
    case KW_REFERENCE: case KW_EMBEDDED: kw_open(kw_object_at(place, content)); break;
    }
}

/* Shows the next attribute or cell of the last object on the path, or closes it. */
static void kw_show_next(void) {
    kw_visit visit = kw_path.items[kw_path.count - 1];
    const kw_class *info = kw_class_of(visit.object);
    if (visit.shown == visit.count) {
        kw_put_name(&kw_text, info->shape == KW_ARRAY ? "]" : "}");
        kw_leave_path();
        return;
    }
    kw_path.items[kw_path.count - 1].shown++;
    if (visit.shown > 0) KW_PUT_TEXT(&kw_text, ", ");
    if (info->shape == KW_ARRAY) {
        kw_show_content(visit.object + info->size + (size_t)visit.shown * info->cell_size, info->cell_content);
    } else {
        const kw_attribute *attribute = kw_attribute_from_end(info, visit.count - 1 - visit.shown);
        kw_put_name(&kw_text, attribute->name);
        KW_PUT_TEXT(&kw_text, ": ");
        kw_show_content(visit.object + attribute->offset, attribute->content);
    }
}

void kw_begin_show(void *object) {
    kw_enter_path(NULL, (int64_t)kw_begin_text());
    kw_open(object);
}

void *kw_next_printable(void) {
    void *object;
    while ((object = kw_path.items[kw_path.count - 1].object) && !kw_class_of(object)->is_printable) kw_show_next();
    return object;
}

void kw_show_printed(const kw_string *text) {
    kw_put_string(&kw_text, text);
    kw_leave_path();
}

kw_string *kw_end_show(void) {
    size_t start = (size_t)kw_path.items[kw_path.count - 1].count;
    kw_leave_path();
    return kw_take_text(start);
}

kw_string *kw_show(void *object) {
    kw_begin_show(object);
    kw_next_printable();
    return kw_end_show();
}
