/* Allocation. Small objects of one size share a page, and are cut from a free run of it by moving a pointer. Large
   ones come from the system. Nothing ever moves, and allocating never collects: it only says when that is due. */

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

typedef struct { char *next, *end; } kw_run_of_cells;

/* The current free run for each size, in grains. */
extern kw_run_of_cells kw_runs[KW_LARGEST_SMALL / KW_GRAIN + 1];

/* Finds another run, and gives its start. */
char *kw_refill(size_t size);

/* Gives zeroed memory. */
void *kw_allocate_large(size_t size);

/* Room for up to `*count` objects of one size, side by side. It lowers `*count` to what it gives, at least one. */
char *kw_allocate_zeroed(size_t size, size_t *count);

/* An object with only its header set. */
KW_INLINE void *kw_allocate(const kw_class *info, size_t size) {
    void *object;
    if (KW_IS_SMALL(size)) {
        size = KW_ROUNDED(size);
        kw_run_of_cells *run = &kw_runs[size / KW_GRAIN];
        object = KW_RARELY(run->next == run->end) ? kw_refill(size) : run->next;
        run->next = (char *)object + size;
    } else {
        object = kw_allocate_large(size);
    }
    ((kw_object *)object)->class_and_flags = (const char *)info;
    return object;
}

/* An object whose attributes are all null. */
KW_INLINE void *kw_new(const kw_class *info, size_t size) {
    kw_object *object = kw_allocate(info, size);
    if (KW_IS_SMALL(size)) memset(object + 1, 0, size - sizeof *object);
    return object;
}

/* A copy on the heap of an object that was made off it. */
KW_INLINE void *kw_move_to_heap(const void *value, const kw_class *info, size_t size) {
    kw_object *object = kw_allocate(info, size);
    memcpy(object + 1, (const kw_object *)value + 1, size - sizeof *object);
    return object;
}

/* The size of an array or a string. No machine has room for more than 2^48 cells, and the compiler counts on it. */
KW_INLINE size_t kw_sequence_size(size_t before_cells, size_t cell_size, int64_t length) {
    if ((uint64_t)length > (uint64_t)1 << 48 || (uint64_t)length * cell_size > PTRDIFF_MAX / 2) kw_fail_memory();
    return before_cells + (size_t)length * cell_size;
}

/* Doubles a malloc'ed list of work that replaces recursion, and gives its new address. */
void *kw_grow(void *items, size_t *capacity, size_t item_size);

/* A list that grows: `KW_LIST(int) numbers; KW_ADD(numbers, 7);` */
#define KW_LIST(type) struct { type *items; size_t count, capacity; }
#define KW_ADD(list, item) \
    do { \
        if (KW_RARELY((list).count == (list).capacity)) { \
            (list).items = kw_grow((list).items, &(list).capacity, sizeof *(list).items); \
        } \
        (list).items[(list).count++] = (item); \
    } while (0)

/* What the runtime is in the middle of using while the program runs on. The collector keeps these. */
typedef KW_LIST(void *) kw_objects;
extern kw_objects kw_held;
