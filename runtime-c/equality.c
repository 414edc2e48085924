/* `===`, by Hopcroft and Karp's method: two objects are taken to be equal from the moment that their comparison starts,
   and a union-find structure keeps those assumptions. Each step merges two sets or stops, so cycles and shared parts
   take time near linear in the data. */

#include "equality.h"
#include "characters.h"
#include "heap.h"
#include "optional.h"
#include <stdlib.h>

typedef struct { void *first, *second; } kw_pair;

typedef KW_LIST(kw_pair) kw_pairs;

static kw_pairs kw_pending;

/* A hash table from an object to another of its set. The one that stands for a set has no entry. */
static kw_pairs kw_links;

static kw_pair *kw_link_of(const void *object) {
    /* Neighbours in memory stay neighbours here, which spares the cache; the pages are scattered. */
    uint64_t address = (uintptr_t)object;
    size_t at = (size_t)(((address >> 8) * 0x9E3779B97F4A7C15u >> 32) + (address >> 4 & 15));
    for (size_t step = 1;; at += step++) {
        kw_pair *entry = &kw_links.items[at & (kw_links.capacity - 1)];
        if (!entry->first || entry->first == object) return entry;
    }
}

static void kw_enlarge_links(void) {
    kw_pair *old = kw_links.items;
    size_t old_capacity = kw_links.capacity;
    kw_links.capacity = old_capacity ? old_capacity * 2 : 256;
    kw_links.items = calloc(kw_links.capacity, sizeof *old);
    if (!kw_links.items) kw_fail_memory();
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].first) *kw_link_of(old[i].first) = old[i];
    }
    free(old);
}

static void *kw_representative(void *object) {
    for (kw_pair *link; (link = kw_link_of(object))->first; object = link->second) {
        kw_pair *next = kw_link_of(link->second);
        if (next->first) link->second = next->second; /* halves the path */
    }
    return object;
}

/* Assumes that two objects are equal, and says whether that is news. */
static bool kw_assume_equal(void *a, void *b) {
    if (kw_links.count >= kw_links.capacity / 2) kw_enlarge_links();
    a = kw_representative(a);
    b = kw_representative(b);
    if (a == b) return false;
    *kw_link_of(a) = (kw_pair){a, b};
    kw_links.count++;
    return true;
}

/* Compares two references as far as can be done at once, and leaves the rest pending. */
static bool kw_references_may_match(void *a, void *b) {
    if (a == b || !a || !b) return a == b;
    kw_shape shape = kw_class_of(a)->shape;
    if (shape == KW_STRING) return kw_same_string(a, b);
    if (shape == KW_ENUM || shape == KW_LAMBDA) return false;
    if (kw_class_of(a) != kw_class_of(b) || (shape == KW_ARRAY && *kw_length_of(a) != *kw_length_of(b))) return false;
    KW_ADD(kw_pending, ((kw_pair){a, b}));
    return true;
}

bool kw_values_may_match(void *a, void *b, kw_content content) {
    switch (content) {
    case KW_INT: return *(const int64_t *)a == *(const int64_t *)b;
    case KW_BOOL: return *(const bool *)a == *(const bool *)b;
    case KW_DOUBLE: return *(const double *)a == *(const double *)b;
    case KW_CHARACTER: return *(const kw_char *)a == *(const kw_char *)b;
    case KW_OPTIONAL_INT: return kw_same_int(*(const kw_optional_int *)a, *(const kw_optional_int *)b);
    case KW_OPTIONAL_BOOL: return kw_same_bool(*(const kw_optional_bool *)a, *(const kw_optional_bool *)b);
    case KW_OPTIONAL_DOUBLE: return kw_same_double(*(const kw_optional_double *)a, *(const kw_optional_double *)b);
    default: return kw_references_may_match(kw_object_at(a, content), kw_object_at(b, content));
    }
}

static bool kw_contents_may_match(kw_pair pair, size_t offset, kw_content content) {
    return kw_values_may_match((char *)pair.first + offset, (char *)pair.second + offset, content);
}

bool kw_values_match(void *a, void *b, kw_content content) {
    const size_t small = 64; /* most comparisons end within this many steps, and need no table */
    size_t steps = 0, outer_pending = kw_pending.count;
    kw_pairs outer_links = kw_links;
    kw_links = (kw_pairs){NULL, 0, 0};
    bool equal = kw_values_may_match(a, b, content);
    while (equal && kw_pending.count > outer_pending) {
        kw_pair pair = kw_pending.items[--kw_pending.count];
        if (steps > small && !kw_assume_equal(pair.first, pair.second)) continue;
        const kw_class *info = kw_class_of(pair.first);
        size_t cells = info->shape == KW_ARRAY ? (size_t)*kw_length_of(pair.first) : 0;
        steps += 1 + cells;
        for (size_t i = 0; equal && i < cells; i++) {
            equal = kw_contents_may_match(pair, info->size + i * info->cell_size, info->cell_content);
        }
        for (; info && !info->same_items; info = info->inherited) {
            for (uint32_t i = 0; equal && i < info->attribute_count; i++) {
                equal = kw_contents_may_match(pair, info->attributes[i].offset, info->attributes[i].content);
            }
        }
        if (equal && info) equal = info->same_items(info, pair.first, pair.second);
    }
    free(kw_links.items);
    kw_links = outer_links;
    kw_pending.count = outer_pending;
    return equal;
}

bool kw_structurally_equal(void *a, void *b) { return kw_values_match(&a, &b, KW_REFERENCE); }
