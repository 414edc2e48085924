#include "collector.h"
#include "pages.h"
#include "process.h"
#include "system.h"

#if defined KAWA_GC_STRESS || defined KAWA_GC_POISON
#define KW_IS_TESTED true
#else
#define KW_IS_TESTED false
#endif

kw_frame *kw_frames;

bool kw_collection_is_due = KW_IS_TESTED;

/* The old objects that may point to new ones. They have lost KW_OLD until the next collection, so that further stores
   into them cost nothing. */
static KW_LIST(void *) kw_changed;

/* The same for single cells of long arrays, which are not worth a search while few of their cells have changed. */
static KW_LIST(void *) kw_changed_cells;

static uint32_t kw_collections;

KW_INLINE size_t kw_size_of(const void *object, const kw_class *info) {
    return info->cell_size ? info->size + (size_t)*kw_length_of(object) * info->cell_size : info->size;
}

KW_INLINE kw_large *kw_large_of(void *object) { return (kw_large *)((uintptr_t)object - offsetof(kw_large, object)); }

void kw_remember(void *object, void *place) {
    const kw_class *info = kw_class_of(object);
    if (info->cell_size && !KW_IS_SMALL(kw_size_of(object, info))) {
        kw_large *large = kw_large_of(object);
        if (large->changed_since != kw_collections) large->changes = 0;
        large->changed_since = kw_collections;
        if (large->changes++ < *kw_length_of(object) / 8) {
            KW_ADD(kw_changed_cells, place);
            return;
        }
    }
    ((kw_object *)object)->class_and_flags -= KW_OLD;
    KW_ADD(kw_changed, object);
}

/* Marking keeps its own stack, so that a list of any length is safe. A long array waits as a range of cells. */
typedef struct { void **next, **end; } kw_cells;

static KW_LIST(void *) kw_to_mark;
static KW_LIST(kw_cells) kw_cells_to_mark;

KW_INLINE void kw_mark_later(void *object) {
    if (object) KW_ADD(kw_to_mark, object);
}

KW_INLINE void kw_mark_attributes_later(char *object, const kw_class *info) {
    for (; info; info = info->inherited) {
        for (uint32_t i = info->reference_count; i-- > 0;) {
            void *reference;
            memcpy(&reference, object + info->references[i], sizeof reference);
            kw_mark_later(reference);
        }
    }
}

KW_INLINE void kw_mark_contents_later(char *object, const kw_class *info) {
    if (info->cell_content == KW_REFERENCE) {
        void **cells = (void **)(object + info->size);
        KW_ADD(kw_cells_to_mark, ((kw_cells){cells, cells + *kw_length_of(object)}));
    }
    kw_mark_attributes_later(object, info);
}

/* Marks an object, and says whether that is news. */
KW_INLINE bool kw_set_mark(void *object, const kw_class *info) {
    if (KW_IS_SMALL(kw_size_of(object, info))) {
        kw_page *page = (kw_page *)((uintptr_t)object & ~(KW_PAGE_SIZE - 1));
        size_t grain = (uintptr_t)object % KW_PAGE_SIZE / KW_GRAIN;
        uint64_t *word = &page->marks[grain / 64], bit = (uint64_t)1 << grain % 64;
        if (*word & bit) return false;
        *word |= bit;
        page->live_bytes += page->cell_size;
        kw_sizes.old += page->cell_size;
    } else {
        kw_large *large = kw_large_of(object);
        if (large->is_marked) return false;
        large->is_marked = true;
        kw_sizes.old += large->size;
    }
    if (!kw_has_flag(object, KW_OLD)) ((kw_object *)object)->class_and_flags += KW_OLD;
    return true;
}

/* Moves some waiting cells to the stack, and says whether there were any. */
static bool kw_take_cells(void) {
    if (kw_cells_to_mark.count == 0) return false;
    kw_cells *cells = &kw_cells_to_mark.items[kw_cells_to_mark.count - 1];
    for (int i = 0; i < 256 && cells->next < cells->end; i++) kw_mark_later(*cells->next++);
    kw_cells_to_mark.count -= cells->next == cells->end;
    return true;
}

#ifdef __GNUC__
#define KW_PREFETCH(address) __builtin_prefetch(address)
#else
#define KW_PREFETCH(address) ((void)0)
#endif

/* Marks all that the stack leads to, short of the objects that have one of the `ignored` flags. An object waits in a
   short queue while it is fetched from memory, so that several such waits overlap. */
static void kw_mark(unsigned ignored) {
    void *queue[16];
    size_t first = 0, last = 0;
    do {
        while (kw_to_mark.count > 0 || first != last) {
            while (kw_to_mark.count > 0 && last - first < KW_COUNT(queue)) {
                void *waiting = kw_to_mark.items[--kw_to_mark.count];
                KW_PREFETCH(waiting);
                queue[last++ % KW_COUNT(queue)] = waiting;
            }
            char *object = queue[first++ % KW_COUNT(queue)];
            const kw_class *info = kw_class_of(object);
            if (!kw_has_flag(object, ignored) && kw_set_mark(object, info)) kw_mark_contents_later(object, info);
        }
    } while (kw_take_cells());
}

/* Gives the size of the frames, which each collection has to read. */
static size_t kw_mark_from_roots(const kw_frame *frame, unsigned ignored) {
    size_t size = 0;
    for (; frame; frame = frame->caller) {
        for (size_t i = 0; i < frame->count; i++) {
            void *root = frame->roots[i];
            /* Only roots lead to an object in a variable. It has no mark, but what it holds must stay. */
            if (root && kw_has_flag(root, KW_OFF_HEAP)) kw_mark_attributes_later(root, kw_class_of(root));
            else if (root && !kw_has_flag(root, ignored)) kw_mark_later(root);
        }
        size += sizeof *frame + frame->count * sizeof(void *);
    }
    for (const void *const *global = kw_running->global_roots; global && *global; global++) {
        kw_mark_later(kw_load_reference(*global));
        size += sizeof(void *);
    }
    kw_mark(ignored);
    return size;
}

static size_t kw_smaller(size_t a, size_t b) { return a < b ? a : b; }

static size_t kw_larger(size_t a, size_t b) { return a > b ? a : b; }

/* The young generation starts small enough to stay in the processor's cache. */
#define KW_LEAST_YOUNG ((size_t)1 << 19)

/* A full collection is due once the heap has grown to `limit`. `slack` is what it may grow by after one. */
static struct { size_t limit, slack; } kw_growth = {(size_t)8 << 20, (size_t)8 << 20};

static size_t kw_allocated_since_full;

/* The few objects that each collection finds in use soon die, and then break up the runs that new ones are cut from.
   So a heap that is small beside what passes through it is collected whole long before it reaches its limit. */
static bool kw_is_worth_collecting_all(void) {
    if (kw_sizes.old + kw_sizes.young > kw_growth.limit) return true;
    return kw_sizes.old < kw_allocated_since_full / 32 && kw_sizes.old < kw_breaks * 32;
}

static void kw_collect_young(const kw_frame *frames) {
    size_t old = kw_sizes.old, young = kw_sizes.young;
    size_t work = 0;
    kw_allocated_since_full += young;
    while (kw_changed_cells.count > 0) kw_mark_later(kw_load_reference(kw_changed_cells.items[--kw_changed_cells.count]));
    while (kw_changed.count > 0) {
        kw_object *object = kw_changed.items[--kw_changed.count];
        object->class_and_flags += KW_OLD;
        kw_mark_contents_later((char *)object, kw_class_of(object));
        work += kw_size_of(object, kw_class_of(object)) / 2; /* reading it costs less than marking as much */
    }
    work += kw_mark_from_roots(frames, KW_OLD | KW_OFF_HEAP);
    work += kw_sizes.old - old;
    kw_sweep_young();

    /* If much survived, the next objects get longer to die. */
    size_t limit = kw_sizes.young_limit;
    if (work > young / 16) limit *= 2;
    else if (work < young / 128) limit /= 2;
    kw_sizes.young_limit = kw_larger(KW_LEAST_YOUNG, kw_smaller(limit, kw_larger(kw_growth.slack / 2, work / 2)));
}

static void kw_collect_all(const kw_frame *frames) {
    kw_changed.count = kw_changed_cells.count = 0;
    kw_clear_marks();
    size_t live = kw_mark_from_roots(frames, KW_OFF_HEAP) + kw_sizes.old;
    kw_allocated_since_full = kw_breaks = 0;

    /* Marking costs what is live, so doubling keeps its cost for each new byte constant. */
    size_t memory = kw_system_memory(), left = memory - kw_smaller(memory, live);
    kw_growth.slack = kw_smaller(live + ((size_t)8 << 20), kw_larger(left / 2, live / 16 + KW_LEAST_YOUNG));
    kw_growth.limit = kw_sizes.old + kw_growth.slack;
    kw_sizes.young_limit = kw_smaller(kw_sizes.young_limit, kw_growth.slack / 2);
    kw_sweep_all(kw_growth.slack);
}

/* A build for testing collects at each chance, and both ways. With real pages, it does so less often after a while. */
static bool kw_collect_for_test(const kw_frame *frames) {
    static size_t chances;
#ifdef KAWA_GC_STRESS
    bool is_wanted = true, is_full = ++chances;
#else
    bool is_wanted = ++chances < 500 || chances % (chances / 100) == 0, is_full = chances % 3 == 0;
#endif
    if (!is_wanted) return false;
    kw_collect_young(frames);
    if (is_full) kw_collect_all(frames);
    return true;
}

void kw_collect(void **more_roots, size_t count) {
    kw_frame held = {kw_frames, kw_held.items, kw_held.count};
    const kw_frame frames = {&held, more_roots, count};
    if (KW_IS_TESTED && kw_sizes.young < kw_sizes.young_limit) {
        if (!kw_collect_for_test(&frames)) return;
    } else if (kw_is_worth_collecting_all()) {
        kw_collect_all(&frames);
    } else {
        kw_collect_young(&frames);
    }
    kw_collections++;
    kw_collection_is_due = KW_IS_TESTED;
}
