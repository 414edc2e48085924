/* Every object, array and string starts with one word, which points to its class. The description of a Kawa class is
   the first member of its vtable, so that word serves for calls, for class tests and for the collector. */

#pragma once

#include "base.h"

/* What an attribute or a cell holds. */
typedef enum {
    KW_INT,
    KW_BOOL,
    KW_DOUBLE,
    KW_OPTIONAL_INT,
    KW_OPTIONAL_BOOL,
    KW_OPTIONAL_DOUBLE,
    KW_REFERENCE
} kw_content;

/* The last two are not on the heap. */
typedef enum { KW_INSTANCE, KW_ARRAY, KW_STRING, KW_CONSTANT_STRING, KW_VALUE } kw_shape;

typedef struct {
    const char *name;
    size_t offset;
    kw_content content;
} kw_attribute;

typedef struct kw_class {
    kw_shape shape;
    uint32_t number, last_descendant; /* subclasses are numbered right after their parent */
    uint32_t reference_count;
    const size_t *references;         /* the offsets of the pointers that this class adds */
    const struct kw_class *inherited; /* the nearest ancestor that has attributes */
    size_t size;
    size_t cell_size; /* an array or a string takes this much more for each unit of its length */
    kw_content cell_content;
    uint32_t attribute_count;
    const kw_attribute *attributes; /* its own, given only if the program prints or compares objects */
    const char *name;
} kw_class;

typedef struct { const kw_class *info; } kw_object;

/* Arrays and strings start alike. */
typedef struct { kw_object header; int64_t length; } kw_sequence;

KW_INLINE int64_t *kw_length_of(void *sequence) {
    return (int64_t *)((char *)sequence + offsetof(kw_sequence, length));
}

KW_INLINE const kw_class *kw_class_of(const void *object) { return ((const kw_object *)object)->info; }

#define KW_VTABLE(type, object) ((const type *)kw_class_of(object))

extern const kw_class kw_value_class;

/* A new object that is held and copied whole, like a number. Its header only tells the collector to leave it alone. */
#define KW_OFF_HEAP(type) ((type){.header = {&kw_value_class}})

/* `instanceof`: one comparison, at any depth of inheritance. */
KW_INLINE bool kw_is_a(const void *object, const kw_class *ancestor) {
    return object && kw_class_of(object)->number - ancestor->number <= ancestor->last_descendant - ancestor->number;
}

KW_FAILS void kw_fail_cast(int line, int column, const void *object, const kw_class *wanted);

KW_INLINE void kw_check_cast(const void *object, const kw_class *wanted, int line, int column) {
    if (!kw_is_a(object, wanted)) kw_fail_cast(line, column, object, wanted);
}

/* The pointer stored at `place`, whatever type it was declared with. */
void *kw_load_reference(const void *place);
