/* Allocation. Small objects of one size share a page, and are cut from a free run of it by moving a pointer. Large
   ones come from malloc. Nothing ever moves. */

#pragma once

#include "object.h"
#include <string.h>

#define KW_GRAIN 8

/* Under stress each object comes from malloc, so that AddressSanitizer sees any use of one that was collected. */
#ifdef KAWA_GC_STRESS
#define KW_LARGEST_SMALL KW_GRAIN
#define KW_IS_SMALL(size) ((void)(size), false)
#else
#define KW_LARGEST_SMALL 2048
#define KW_IS_SMALL(size) ((size) <= KW_LARGEST_SMALL)
#endif

/* Sizes go up by one grain at first, then by sixteen, so that few pages stand nearly empty. */
#define KW_ROUNDED(size) \
    ((size) <= 256 ? ((size) + KW_GRAIN - 1) & ~(size_t)(KW_GRAIN - 1) : ((size) + 127) & ~(size_t)127)

typedef struct { uintptr_t next, end; } kw_run_of_cells;

/* The current free run for each size, in grains. */
extern kw_run_of_cells kw_runs[KW_LARGEST_SMALL / KW_GRAIN + 1];

/* Finds another run, which may take a collection, and gives its first cell. */
void *kw_refill(size_t size);

/* Gives zeroed memory, and may collect first. */
void *kw_allocate_large(size_t size);

/* An object with only its header set. The caller fills in the rest before anything else is allocated. */
KW_INLINE void *kw_allocate(const kw_class *info, size_t size) {
    kw_object *object;
    if (KW_IS_SMALL(size)) {
        size = KW_ROUNDED(size);
        kw_run_of_cells *run = &kw_runs[size / KW_GRAIN];
        if (KW_RARELY(run->next == run->end)) {
            object = kw_refill(size);
        } else {
            object = (kw_object *)run->next;
            run->next += size;
        }
    } else {
        object = kw_allocate_large(size);
    }
    object->info = info;
    return object;
}

/* An object whose attributes are all null. */
KW_INLINE void *kw_new(const kw_class *info, size_t size) {
    kw_object *object = kw_allocate(info, size);
    if (KW_IS_SMALL(size)) memset(object + 1, 0, size - sizeof *object);
    return object;
}

/* A copy on the heap of an object that was made off it. */
KW_INLINE void *kw_box(const kw_class *info, size_t size, const void *value) {
    kw_object *object = kw_allocate(info, size);
    memcpy(object + 1, (const kw_object *)value + 1, size - sizeof *object);
    return object;
}

/* The size of an array or a string. One that overflows is out of memory. */
size_t kw_sequence_size(const kw_class *info, int64_t length);

/* Doubles a malloc'ed list of work that replaces recursion, and gives its new address. */
void *kw_grow(void *items, size_t *capacity, size_t item_size);

#define KW_PAGE_SIZE ((size_t)1 << 15)

/* A page starts on a multiple of its size, so that an object's address leads to it. Marks are kept here rather than
   in the objects, so that a dead object is never touched again. */
typedef struct kw_page {
    struct kw_page *next;
    uint32_t cell_size, live_bytes;
    uint64_t marks[KW_PAGE_SIZE / KW_GRAIN / 64];
} kw_page;

/* What stands before a large object. */
typedef struct kw_large {
    struct kw_large *next;
    size_t size;
    uint64_t is_marked;
    uint64_t object[];
} kw_large;

void kw_clear_marks(void);

/* Frees what is not marked. `root_bytes` counts as live, since each collection has to read that much. */
void kw_sweep(size_t root_bytes);
