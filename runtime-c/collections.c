#include "collections.h"
#include "equality.h"
#include "hash.h"
#include "heap.h"
#include "process.h"
#include <stdlib.h>

/* Item number `i` is in the cell `start + i` of the first column, going round, or else holes are skipped. */
typedef struct {
    int64_t start, count;
    void *columns[2]; /* a Map's values are the second */
    const bool *holes;
} kw_items;

static void *kw_attribute_named(const kw_class *info, void *object, const char *name) {
    for (uint32_t i = 0; i < info->attribute_count; i++) {
        if (strcmp(info->attributes[i].name, name) == 0) return (char *)object + info->attributes[i].offset;
    }
    return NULL;
}

static void *kw_array_named(const kw_class *info, void *object, const char *name) {
    void *place = kw_attribute_named(info, object, name);
    return place ? kw_load_reference(place) : NULL;
}

static void *kw_cell(void *array, int64_t index) {
    return (char *)array + kw_class_of(array)->size + (size_t)index * kw_class_of(array)->cell_size;
}

static kw_items kw_items_of(const kw_class *info, void *object) {
    const int64_t *start = kw_attribute_named(info, object, "start"), *count = kw_attribute_named(info, object, "count");
    void *cells = kw_array_named(info, object, "cells"), *holes = kw_array_named(info, object, "isHole");
    kw_items items = {start ? *start : 0, *count, {cells, NULL}, holes ? kw_cell(holes, 0) : NULL};
    if (!cells) items.columns[0] = kw_array_named(info, object, "keys");
    if (!cells) items.columns[1] = kw_array_named(info, object, "values");
    return items;
}

/* Gives the cell of the first item, and leaves the others. */
static int64_t kw_take_item(kw_items *items) {
    while (items->holes && items->holes[items->start]) items->start++;
    if (items->start == *kw_length_of(items->columns[0])) items->start = 0;
    items->count--;
    return items->start++;
}

typedef bool kw_test(void *a, void *b, kw_content content);

static bool kw_items_pass(kw_test *test, const kw_items *a, int64_t in_a, const kw_items *b, int64_t in_b) {
    for (int i = 0; i < 2 && a->columns[i]; i++) {
        kw_content content = kw_class_of(a->columns[i])->cell_content;
        if (!test(kw_cell(a->columns[i], in_a), kw_cell(b->columns[i], in_b), content)) return false;
    }
    return true;
}

bool kw_same_in_order(const kw_class *info, void *a, void *b) {
    kw_items first = kw_items_of(info, a), second = kw_items_of(info, b);
    bool same = first.count == second.count;
    while (same && first.count > 0) {
        same = kw_items_pass(kw_values_may_match, &first, kw_take_item(&first), &second, kw_take_item(&second));
    }
    return same;
}

/* Items in any order are paired by a fingerprint, which is the same for values that are `===`. It looks this far. */
enum { KW_FINGERPRINT_DEPTH = 3, KW_FINGERPRINT_CELLS = 16 };

static uint64_t kw_fingerprint(void *place, kw_content content, int depth);

static uint64_t kw_followed_by(uint64_t print, uint64_t next) {
    return (print ^ print >> 29) * 0x9E3779B97F4A7C15u + next;
}

static uint64_t kw_cell_fingerprint(void *array, int64_t index, int depth) {
    return kw_fingerprint(kw_cell(array, index), kw_class_of(array)->cell_content, depth);
}

static uint64_t kw_object_fingerprint(void *object, int depth) {
    const kw_class *info = kw_class_of(object);
    if (info->shape == KW_STRING) return (uint64_t)kw_hash_string(object);
    uint64_t print = info->number + 1;
    if (depth-- == 0) return print;
    for (int64_t i = 0; info->shape == KW_ARRAY && i < *kw_length_of(object) && i < KW_FINGERPRINT_CELLS; i++) {
        print = kw_followed_by(print, kw_cell_fingerprint(object, i, depth));
    }
    for (; info && !info->same_items; info = info->inherited) {
        for (const kw_attribute *it = info->attributes; it && it < info->attributes + info->attribute_count; it++) {
            print = kw_followed_by(print, kw_fingerprint((char *)object + it->offset, it->content, depth));
        }
    }
    if (!info) return print;
    kw_items items = kw_items_of(info, object);
    print = kw_followed_by(print, (uint64_t)items.count);
    for (bool is_short = items.count <= KW_FINGERPRINT_CELLS; is_short && items.count > 0;) {
        uint64_t item = kw_cell_fingerprint(items.columns[0], kw_take_item(&items), depth);
        print = info->same_items == kw_same_in_order ? kw_followed_by(print, item) : print + kw_followed_by(item + 1, 0);
    }
    return print;
}

static uint64_t kw_fingerprint(void *place, kw_content content, int depth) {
    switch (content) {
    case KW_INT:
    case KW_OPTIONAL_INT: return (uint64_t)*(const int64_t *)place;
    case KW_BOOL:
    case KW_OPTIONAL_BOOL: return *(const bool *)place;
    case KW_DOUBLE:
    case KW_OPTIONAL_DOUBLE: return (uint64_t)kw_hash_double(*(const double *)place);
    case KW_CHARACTER: return (uint64_t)*(const kw_char *)place;
    default: return kw_object_at(place, content) ? kw_object_fingerprint(kw_object_at(place, content), depth) : 0;
    }
}

typedef struct { uint64_t print; int64_t cell; } kw_printed;

static int kw_by_print(const void *first, const void *second) {
    const kw_printed *a = first, *b = second;
    return a->print != b->print ? (a->print < b->print ? -1 : 1) : (a->cell > b->cell) - (a->cell < b->cell);
}

static kw_printed *kw_sorted_by_print(kw_items items) {
    size_t count = (size_t)items.count;
    kw_printed *all = calloc(count + 1, sizeof *all);
    if (!all) kw_fail_memory();
    for (kw_printed *it = all; items.count > 0; it++) {
        it->cell = kw_take_item(&items);
        for (int i = 0; i < 2 && items.columns[i]; i++) {
            it->print = kw_followed_by(it->print, kw_cell_fingerprint(items.columns[i], it->cell, KW_FINGERPRINT_DEPTH));
        }
    }
    qsort(all, count, sizeof *all, kw_by_print);
    return all;
}

/* The pairs of collections whose items are being tried against each other. A cycle finds them equal meanwhile. */
typedef struct kw_trial { void *a, *b; const struct kw_trial *outer; } kw_trial;

static const kw_trial *kw_trials;

bool kw_same_in_any_order(const kw_class *info, void *a, void *b) {
    for (const kw_trial *trial = kw_trials; trial; trial = trial->outer) {
        if (trial->a == a && trial->b == b) return true;
    }
    kw_check_stack(0);
    kw_items first = kw_items_of(info, a), second = kw_items_of(info, b);
    if (first.count != second.count) return false;
    kw_printed *ours = kw_sorted_by_print(first), *theirs = kw_sorted_by_print(second);
    kw_trial trial = {a, b, kw_trials};
    kw_trials = &trial;
    bool same = true;
    for (int64_t i = 0; same && i < first.count; i++) {
        /* Each of theirs with this fingerprint is tried to the end, but for the last, which has to be the one. */
        int64_t other = i;
        bool has_matched = false;
        while (!has_matched && other + 1 < first.count && theirs[other + 1].print == ours[i].print) {
            has_matched = kw_items_pass(kw_values_match, &first, ours[i].cell, &second, theirs[other].cell);
            other += !has_matched;
        }
        same = has_matched || kw_items_pass(kw_values_may_match, &first, ours[i].cell, &second, theirs[other].cell);
        theirs[other] = theirs[i];
    }
    kw_trials = trial.outer;
    free(ours);
    free(theirs);
    return same;
}
