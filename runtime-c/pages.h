/* What the allocator and the collector share. Programs do not see it. */

#pragma once

#include "heap.h"

#define KW_PAGE_SIZE ((size_t)1 << 15)

/* A page starts on a multiple of its size, so that an object's address leads to it. Marks are kept here rather than
   in the objects, so that a dead object is never touched again. A mark stays until the next full collection. */
typedef struct kw_page {
    struct kw_page *next;
    uint32_t cell_size, live_bytes;
    uint64_t marks[KW_PAGE_SIZE / KW_GRAIN / 64];
} kw_page;

/* What stands before a large object. */
typedef struct kw_large {
    struct kw_large *next;
    size_t size;
    int64_t changes; /* how many stores the collector has heard of since the collection with this number */
    uint32_t changed_since;
    bool is_marked;
    uint64_t object[];
} kw_large;

/* In bytes. */
typedef struct {
    size_t young;       /* allocated since the last collection */
    size_t young_limit; /* a collection is due when there is this much */
    size_t old;         /* marked */
} kw_heap_sizes;

extern kw_heap_sizes kw_sizes;

/* How many runs have been cut short by an old object since the last full collection. */
extern size_t kw_breaks;

void kw_clear_marks(void);

/* Makes the room of all that is new and not marked available again. */
void kw_sweep_young(void);

/* The same for the whole heap. Free pages beyond `room_to_keep` go back to the system. */
void kw_sweep_all(size_t room_to_keep);
