/* Every object, array and string starts with one word, which points to its class. The description of a Kawa class is
   the first member of its vtable, so that word serves for calls, for class tests and for the collector. */

#pragma once

#include "failure.h"

/* What an attribute or a cell holds. */
typedef enum {
    KW_INT,
    KW_BOOL,
    KW_DOUBLE,
    KW_CHARACTER,
    KW_OPTIONAL_INT,
    KW_OPTIONAL_BOOL,
    KW_OPTIONAL_DOUBLE,
    KW_REFERENCE,
    KW_EMBEDDED /* an object itself, which has no references; null if its header is */
} kw_content;

typedef enum { KW_INSTANCE, KW_ARRAY, KW_STRING, KW_ENUM, KW_LAMBDA } kw_shape;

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
    const kw_attribute *attributes; /* its own, given only if the program prints or compares such objects */
    const char *name;
    const void *const *interfaces; /* a table of methods at the index of each that it implements */
    uint32_t interface_count;
    bool is_printable;
    /* If it is a collection, this stands for its attributes and those that it inherits, in `===`. */
    bool (*same_items)(const struct kw_class *info, void *a, void *b);
} kw_class;

/* A class lies at a multiple of four, which leaves two bits of the pointer to the collector. */
typedef struct { const char *class_and_flags; } kw_object;

enum {
    KW_OLD = 1,     /* it has lived through a collection, and the collector has seen all that it points to */
    KW_OFF_HEAP = 2 /* it is in a variable, inside another object, or a constant */
};

#define KW_HEADER(info, flags) {(const char *)(info) + (flags)}

KW_INLINE bool kw_has_flag(const void *object, unsigned flag) {
    return (uintptr_t)((const kw_object *)object)->class_and_flags & flag;
}

KW_INLINE const kw_class *kw_class_of(const void *object) {
    return (const kw_class *)((uintptr_t)((const kw_object *)object)->class_and_flags & ~(uintptr_t)3);
}

#define KW_VTABLE(type, object) ((const type *)kw_class_of(object))

/* The struct of each enum has these members. Its values are constants. */
typedef struct { kw_object header; int64_t ordinal; struct kw_string *name; } kw_enum_value;

#define KW_ENUM_VALUE(info, ordinal, name) {KW_HEADER(info, KW_OLD | KW_OFF_HEAP), ordinal, name}

/* The methods that an object has for an interface. */
#define KW_TABLE(type, object) ((const type *)kw_class_of(object)->interfaces[index_##type])

/* What stands for the table of an interface that is only tested for. */
#define KW_NO_METHODS ""

/* Arrays and strings start alike. */
typedef struct { kw_object header; int64_t length; } kw_sequence;

KW_INLINE int64_t *kw_length_of(const void *sequence) {
    return (int64_t *)((uintptr_t)sequence + offsetof(kw_sequence, length));
}

/* `instanceof`: one comparison, at any depth of inheritance. */
KW_INLINE bool kw_is_a(const void *object, const kw_class *ancestor) {
    if (ancestor->number == ancestor->last_descendant) return object && kw_class_of(object) == ancestor;
    return object && kw_class_of(object)->number - ancestor->number <= ancestor->last_descendant - ancestor->number;
}

/* Whether an object was made from this very class. */
KW_INLINE bool kw_is_exactly(const void *object, const kw_class *info) { return kw_class_of(object) == info; }

KW_FAILS void kw_fail_cast(kw_position at, const void *object, const char *wanted);

KW_INLINE void kw_check_cast(const void *object, const kw_class *wanted, kw_position at) {
    if (!kw_is_a(object, wanted)) kw_fail_cast(at, object, wanted->name);
}

KW_INLINE bool kw_implements(const void *object, uint32_t index) {
    return object && index < kw_class_of(object)->interface_count && kw_class_of(object)->interfaces[index];
}

KW_INLINE void kw_check_implements(const void *object, uint32_t index, const char *name, kw_position at) {
    if (!kw_implements(object, index)) kw_fail_cast(at, object, name);
}

/* The pointer stored at `place`, whatever type it was declared with. */
void *kw_load_reference(const void *place);

/* The object that an attribute or a cell of KW_REFERENCE or KW_EMBEDDED stands for. */
void *kw_object_at(void *place, kw_content content);
