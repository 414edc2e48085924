#include "heap.h"
#include "collector.h"
#include "pages.h"
#include "system.h"
#include <stdlib.h>

/* Cells start on a cache line. */
#define KW_FIRST_CELL ((sizeof(kw_page) + 63) & ~(size_t)63)

/* Pages come from the system a chunk at a time, and go back when a whole chunk is idle. */
#define KW_CHUNK_SIZE ((size_t)2 << 20)

typedef struct kw_chunk {
    struct kw_chunk *next;
    char *memory;
    char *first_page, *unused; /* those from `unused` on have never been touched */
} kw_chunk;

kw_run_of_cells kw_runs[KW_LARGEST_SMALL / KW_GRAIN + 1];

kw_objects kw_held;

kw_heap_sizes kw_sizes = {.young_limit = (size_t)1 << 19};

size_t kw_breaks;

static struct {
    kw_chunk *chunks;
    kw_page *empty_pages;
    kw_page *pages_with_room[KW_COUNT(kw_runs)];
    kw_page *young_pages; /* those that have been allocated from since the last collection */
    kw_large *young_large, *old_large;
    size_t pages_set_aside;
} kw_heap;

static void kw_count_as_young(size_t size) {
    kw_sizes.young += size;
    if (kw_sizes.young >= kw_sizes.young_limit) kw_collection_is_due = true;
}

static void kw_push_page(kw_page **list, kw_page *page) {
    page->next = *list;
    *list = page;
}

static kw_page *kw_pop_page(kw_page **list) {
    kw_page *page = *list;
    if (page) *list = page->next;
    return page;
}

static kw_page *kw_page_of(const void *cell) { return (kw_page *)((uintptr_t)cell & ~(KW_PAGE_SIZE - 1)); }

static kw_page *kw_new_page(void) {
    kw_chunk *chunk = kw_heap.chunks;
    if (!chunk || (size_t)(chunk->unused - chunk->memory) + KW_PAGE_SIZE > KW_CHUNK_SIZE) {
        char *memory = kw_system_map(KW_CHUNK_SIZE, chunk != NULL);
        chunk = malloc(sizeof *chunk);
        if (!memory || !chunk) kw_fail_memory();
        char *first_page = (char *)kw_page_of(memory + KW_PAGE_SIZE - 1);
        *chunk = (kw_chunk){kw_heap.chunks, memory, first_page, first_page};
        kw_heap.chunks = chunk;
    }
    chunk->unused += KW_PAGE_SIZE;
    return kw_page_of(chunk->unused - 1);
}

static bool kw_is_marked(const kw_page *page, size_t offset) {
    return page->marks[offset / KW_GRAIN / 64] >> (offset / KW_GRAIN % 64) & 1;
}

static size_t kw_trailing_zeros(uint64_t bits) {
#ifdef __GNUC__
    return (size_t)__builtin_ctzll(bits);
#else
    size_t count = 0;
    while (!(bits >> count & 1)) count++;
    return count;
#endif
}

/* The offset of the first marked cell from `offset` on, or else of the end of the last cell. */
static size_t kw_next_mark(const kw_page *page, size_t offset) {
    size_t word = offset / KW_GRAIN / 64;
    uint64_t marks = page->marks[word] & ~(uint64_t)0 << (offset / KW_GRAIN % 64);
    while (!marks && page->live_bytes && ++word < KW_COUNT(page->marks)) marks = page->marks[word];
    if (marks) return (word * 64 + kw_trailing_zeros(marks)) * KW_GRAIN;
    return KW_PAGE_SIZE - (uint32_t)(KW_PAGE_SIZE - KW_FIRST_CELL) % page->cell_size;
}

/* Sets `run` to the next unmarked cells of the page, from `offset` on. This is all the sweeping that a page gets. */
static bool kw_find_run(kw_run_of_cells *run, kw_page *page, size_t offset) {
    size_t last = KW_PAGE_SIZE - page->cell_size;
    while (offset <= last && kw_is_marked(page, offset)) offset += page->cell_size;
    if (offset > last) return false;
    size_t end = kw_next_mark(page, offset);
    kw_breaks += end <= last;
    *run = (kw_run_of_cells){(char *)page + offset, (char *)page + end};
    return true;
}

char *kw_refill(size_t size) {
    kw_run_of_cells *run = &kw_runs[size / KW_GRAIN];
    kw_page *page = run->end ? kw_page_of(run->end - 1) : NULL;
    size_t offset = page ? (size_t)(run->end - (char *)page) : 0;
    while (!page || !kw_find_run(run, page, offset)) {
        page = kw_pop_page(&kw_heap.pages_with_room[size / KW_GRAIN]);
        if (!page) page = kw_pop_page(&kw_heap.empty_pages);
        if (!page) page = kw_new_page();
        page->cell_size = (uint32_t)size;
        kw_push_page(&kw_heap.young_pages, page);
        kw_count_as_young(KW_PAGE_SIZE - page->live_bytes);
        offset = KW_FIRST_CELL;
    }
    return run->next;
}

/* Below this, malloc reuses memory faster than the system can map it. */
#define KW_LEAST_MAPPED ((size_t)4 << 20)

/* A program may use only a few cells of an array that is larger than this. */
#define KW_LARGEST_DENSE ((size_t)256 << 20)

void *kw_allocate_large(size_t size) {
    size += sizeof(kw_large);
    kw_large *large = size < KW_LEAST_MAPPED ? calloc(1, size) : kw_system_map(size, size <= KW_LARGEST_DENSE);
    if (!large) kw_fail_memory();
    large->next = kw_heap.young_large;
    large->size = size;
    kw_heap.young_large = large;
    kw_count_as_young(size);
    return large->object;
}

char *kw_allocate_zeroed(size_t size, size_t *count) {
    if (!KW_IS_SMALL(size)) {
        *count = 1;
        return kw_allocate_large(size);
    }
    size = KW_ROUNDED(size);
    kw_run_of_cells *run = &kw_runs[size / KW_GRAIN];
    char *first = run->next == run->end ? kw_refill(size) : run->next;
    size_t room = (size_t)(run->end - first);
    if (*count > room || *count * size > room) *count = room / size;
    run->next = first + *count * size;
    return memset(first, 0, *count * size);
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
        for (char *start = chunk->first_page; start < chunk->unused; start += KW_PAGE_SIZE) {
            kw_page *page = kw_page_of(start);
            if (page->live_bytes) memset(page->marks, 0, sizeof page->marks);
            page->live_bytes = 0;
        }
    }
    for (kw_large *large = kw_heap.old_large; large; large = large->next) large->is_marked = false;
    kw_sizes.old = 0;
}

/* Frees those of a list that are not marked. The others are now old. */
static void kw_sweep_large(kw_large *list) {
    for (kw_large *large; (large = list);) {
        list = large->next;
        if (large->is_marked) {
            large->next = kw_heap.old_large;
            kw_heap.old_large = large;
        } else if (large->size < KW_LEAST_MAPPED) {
            free(large);
        } else {
            kw_system_unmap(large, large->size);
        }
    }
}

/* Allocating between scattered survivors is slow. This many such pages are left alone, which is all of a small heap. */
#define KW_MOST_SET_ASIDE 64

/* Puts a page on the list where it belongs, and gives the room that it offers. */
static size_t kw_offer_page(kw_page *page) {
#ifdef KAWA_GC_POISON
    for (size_t cell = KW_FIRST_CELL; cell + page->cell_size <= KW_PAGE_SIZE; cell += page->cell_size) {
        if (kw_is_marked(page, cell)) continue;
        size_t end = kw_next_mark(page, cell);
        memset((char *)page + cell, 0xA4, end - cell);
        cell = end;
    }
#endif
    if (page->live_bytes > KW_PAGE_SIZE / 4 * 3) return 0; /* not worth the search */
    if (page->live_bytes > KW_PAGE_SIZE / 32 && kw_heap.pages_set_aside < KW_MOST_SET_ASIDE) {
        kw_heap.pages_set_aside++;
        return 0;
    }
    kw_push_page(page->live_bytes ? &kw_heap.pages_with_room[page->cell_size / KW_GRAIN] : &kw_heap.empty_pages, page);
    return KW_PAGE_SIZE - page->live_bytes;
}

void kw_sweep_young(void) {
    for (kw_page *page; (page = kw_pop_page(&kw_heap.young_pages));) {
        kw_runs[page->cell_size / KW_GRAIN] = (kw_run_of_cells){NULL, NULL};
        kw_offer_page(page);
    }
    kw_sweep_large(kw_heap.young_large);
    kw_heap.young_large = NULL;
    kw_sizes.young = 0;
}

static bool kw_is_idle(const kw_chunk *chunk) {
    char *start = chunk->first_page;
    while (start < chunk->unused && kw_page_of(start)->live_bytes == 0) start += KW_PAGE_SIZE;
    return start == chunk->unused;
}

void kw_sweep_all(size_t room_to_keep) {
    kw_large *old_large = kw_heap.old_large;
    kw_heap.old_large = NULL;
    kw_sweep_large(old_large);
    kw_sweep_young();

    memset(kw_heap.pages_with_room, 0, sizeof kw_heap.pages_with_room);
    kw_heap.empty_pages = NULL;
    kw_heap.pages_set_aside = 0;
    size_t room = 0;
    for (kw_chunk **link = &kw_heap.chunks, *chunk; (chunk = *link);) {
        if (room > room_to_keep && kw_is_idle(chunk)) {
            *link = chunk->next;
            kw_system_unmap(chunk->memory, KW_CHUNK_SIZE);
            free(chunk);
            continue;
        }
        for (char *end = chunk->unused; end > chunk->first_page; end -= KW_PAGE_SIZE) {
            room += kw_offer_page(kw_page_of(end - 1));
        }
        link = &chunk->next;
    }
}
