/* Pages, large objects, and when to collect. */

#include "heap.h"
#include "collector.h"
#include "failure.h"
#include <stdlib.h>

kw_run_of_cells kw_runs[KW_LARGEST_SMALL / KW_GRAIN + 1];

#define KW_PAGES_IN_CHUNK 32

/* Pages come from malloc a chunk at a time, and go back when a whole chunk is idle. */
typedef struct kw_chunk {
    struct kw_chunk *next;
    size_t pages_in_use;
} kw_chunk;

/* How much a program may allocate between collections, at the least. */
#define KW_LEAST_ALLOWANCE ((size_t)4 << 20)

static struct {
    kw_chunk *chunks;
    kw_page *empty_pages;
    kw_page *pages_with_room[KW_COUNT(kw_runs)]; /* for each size; the first is where the current run lies */
    kw_large *large_objects;
    size_t allocated, extra_allowance; /* since the last collection */
} kw_heap;

static kw_page *kw_page_in(kw_chunk *chunk, size_t index) {
    return (kw_page *)((((uintptr_t)(chunk + 1) + KW_PAGE_SIZE - 1) / KW_PAGE_SIZE + index) * KW_PAGE_SIZE);
}

static bool kw_collection_is_due(size_t wanted) {
#ifdef KAWA_GC_STRESS
    (void)wanted;
    return true;
#else
    return kw_heap.allocated + wanted > KW_LEAST_ALLOWANCE + kw_heap.extra_allowance;
#endif
}

/* Gives NULL if the heap cannot grow. */
static kw_page *kw_take_empty_page(void) {
    kw_page *page = kw_heap.empty_pages;
    if (page) {
        kw_heap.empty_pages = page->next;
        return page;
    }
    if (!kw_heap.chunks || kw_heap.chunks->pages_in_use == KW_PAGES_IN_CHUNK) {
        kw_chunk *chunk = malloc(sizeof *chunk + (KW_PAGES_IN_CHUNK + 1) * KW_PAGE_SIZE);
        if (!chunk) return NULL;
        *chunk = (kw_chunk){kw_heap.chunks, 0};
        kw_heap.chunks = chunk;
    }
    return memset(kw_page_in(kw_heap.chunks, kw_heap.chunks->pages_in_use++), 0, sizeof *page);
}

static bool kw_is_marked(const kw_page *page, size_t offset) {
    return page->marks[offset / KW_GRAIN / 64] >> (offset / KW_GRAIN % 64) & 1;
}

/* Sets `run` to the next unmarked cells of the page, from `offset` on. This is all the sweeping that a page gets. */
static bool kw_find_run(kw_run_of_cells *run, const kw_page *page, size_t offset) {
    size_t size = page->cell_size, last = KW_PAGE_SIZE - size;
    while (offset <= last && kw_is_marked(page, offset)) offset += size;
    if (offset > last) return false;
    run->next = (uintptr_t)page + offset;
    if (page->live_bytes == 0) offset += (KW_PAGE_SIZE - offset) / size * size;
    while (offset <= last && !kw_is_marked(page, offset)) offset += size;
    run->end = (uintptr_t)page + offset;
    return true;
}

void *kw_refill(size_t size) {
    kw_run_of_cells *run = &kw_runs[size / KW_GRAIN];
    kw_page **pages = &kw_heap.pages_with_room[size / KW_GRAIN];
    for (bool collected = false;;) {
        if (*pages) {
            if (kw_find_run(run, *pages, run->end ? run->end - (uintptr_t)*pages : sizeof(kw_page))) break;
            *pages = (*pages)->next;
            *run = (kw_run_of_cells){0, 0};
        } else if ((collected || !kw_collection_is_due(0)) && (*pages = kw_take_empty_page())) {
            (*pages)->next = NULL;
            (*pages)->cell_size = (uint32_t)size;
        } else {
            if (collected) kw_fail_memory();
            kw_collect();
            collected = true;
        }
    }
    kw_heap.allocated += run->end - run->next;
    run->next += size;
    return (void *)(run->next - size);
}

void *kw_allocate_large(size_t size) {
    kw_large *large = kw_collection_is_due(size) ? NULL : calloc(1, sizeof *large + size);
    if (!large) {
        kw_collect();
        large = calloc(1, sizeof *large + size);
        if (!large) kw_fail_memory();
    }
    large->next = kw_heap.large_objects;
    large->size = size;
    kw_heap.large_objects = large;
    kw_heap.allocated += size;
    return large->object;
}

size_t kw_sequence_size(const kw_class *info, int64_t length) {
    const size_t most = PTRDIFF_MAX - 1024, widest_cell = 16;
    if ((uint64_t)length > most / widest_cell && (uint64_t)length > most / info->cell_size) kw_fail_memory();
    return info->size + (size_t)length * info->cell_size;
}

void *kw_grow(void *items, size_t *capacity, size_t item_size) {
    if (*capacity > PTRDIFF_MAX / 2 / item_size) kw_fail_memory();
    *capacity = *capacity ? *capacity * 2 : 256;
    items = realloc(items, *capacity * item_size);
    if (!items) kw_fail_memory();
    return items;
}

void kw_clear_marks(void) {
    for (kw_chunk *chunk = kw_heap.chunks; chunk; chunk = chunk->next) {
        for (size_t i = 0; i < chunk->pages_in_use; i++) {
            kw_page *page = kw_page_in(chunk, i);
            if (page->live_bytes) memset(page->marks, 0, sizeof page->marks);
            page->live_bytes = 0;
        }
    }
}

/* Gives the size of those that stay. */
static size_t kw_sweep_large_objects(void) {
    size_t live = 0;
    for (kw_large **link = &kw_heap.large_objects, *large; (large = *link);) {
        if (large->is_marked) {
            large->is_marked = false;
            live += large->size;
            link = &large->next;
        } else {
            *link = large->next;
            free(large);
        }
    }
    return live;
}

static size_t kw_live_bytes_in(kw_chunk *chunk) {
    size_t live = 0;
    for (size_t i = 0; i < chunk->pages_in_use; i++) live += kw_page_in(chunk, i)->live_bytes;
    return live;
}

/* Puts each page of the chunk on the list where it belongs, and gives the room that they have. */
static size_t kw_list_pages(kw_chunk *chunk) {
    size_t room = 0;
    for (size_t i = chunk->pages_in_use; i-- > 0;) {
        kw_page *page = kw_page_in(chunk, i);
        if (page->live_bytes > KW_PAGE_SIZE / 8 * 7) continue; /* not worth the search */
        kw_page **list = page->live_bytes ? &kw_heap.pages_with_room[page->cell_size / KW_GRAIN] : &kw_heap.empty_pages;
        page->next = *list;
        *list = page;
        room += KW_PAGE_SIZE - page->live_bytes;
    }
    return room;
}

void kw_sweep(size_t root_bytes) {
    size_t live = root_bytes + kw_sweep_large_objects();
    for (kw_chunk *chunk = kw_heap.chunks; chunk; chunk = chunk->next) live += kw_live_bytes_in(chunk);
    /* Marking costs what is live, so this keeps its cost for each new byte constant. */
    kw_heap.extra_allowance = live + live / 4;
    kw_heap.allocated = 0;

    memset(kw_runs, 0, sizeof kw_runs);
    memset(kw_heap.pages_with_room, 0, sizeof kw_heap.pages_with_room);
    kw_heap.empty_pages = NULL;
    size_t room = 0, room_worth_keeping = 2 * KW_LEAST_ALLOWANCE + 2 * kw_heap.extra_allowance;
    for (kw_chunk **link = &kw_heap.chunks, *chunk; (chunk = *link);) {
        if (room > room_worth_keeping && kw_live_bytes_in(chunk) == 0) {
            *link = chunk->next;
            free(chunk);
        } else {
            room += kw_list_pages(chunk);
            link = &chunk->next;
        }
    }
}
