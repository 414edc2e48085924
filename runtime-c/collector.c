/* Marking. It keeps its own stack, so that a list of any length is safe. */

#include "collector.h"
#include "heap.h"

kw_frame *kw_frames;

const void *const *kw_global_roots;

static struct { void **items; size_t capacity; } kw_mark_stack;

/* Marks an object, and says whether that is news. */
KW_INLINE bool kw_set_mark(void *object, const kw_class *info) {
    size_t size = info->size;
    if (info->shape != KW_INSTANCE) {
        if (info->shape >= KW_CONSTANT_STRING) return false;
        size += (size_t)*kw_length_of(object) * info->cell_size;
    }
    if (!KW_IS_SMALL(size)) {
        kw_large *large = (kw_large *)((char *)object - offsetof(kw_large, object));
        return !large->is_marked && (large->is_marked = true);
    }
    kw_page *page = (kw_page *)((uintptr_t)object & ~(KW_PAGE_SIZE - 1));
    size_t grain = (uintptr_t)object % KW_PAGE_SIZE / KW_GRAIN;
    uint64_t *word = &page->marks[grain / 64], bit = (uint64_t)1 << grain % 64;
    if (*word & bit) return false;
    *word |= bit;
    page->live_bytes += page->cell_size;
    return true;
}

KW_INLINE size_t kw_push(size_t count, void *object) {
    if (!object) return count;
    if (KW_RARELY(count == kw_mark_stack.capacity)) {
        kw_mark_stack.items = kw_grow(kw_mark_stack.items, &kw_mark_stack.capacity, sizeof(void *));
    }
    kw_mark_stack.items[count] = object;
    return count + 1;
}

#ifdef __GNUC__
#define KW_PREFETCH(address) __builtin_prefetch(address)
#else
#define KW_PREFETCH(address) ((void)0)
#endif

/* Marks all that the first `count` items of the stack lead to. An object waits in a short queue while it is fetched
   from memory, so that several such waits overlap. */
static void kw_mark_from_stack(size_t count) {
    void *queue[16];
    size_t first = 0, last = 0;
    for (;;) {
        while (count > 0 && last - first < KW_COUNT(queue)) {
            void *waiting = kw_mark_stack.items[--count];
            KW_PREFETCH(waiting);
            queue[last++ % KW_COUNT(queue)] = waiting;
        }
        if (first == last) return;
        char *object = queue[first++ % KW_COUNT(queue)];
        const kw_class *info = kw_class_of(object);
        if (!kw_set_mark(object, info)) continue;
        if (info->cell_content == KW_REFERENCE) {
            void **cells = (void **)(object + info->size);
            for (int64_t i = *kw_length_of(object); i-- > 0;) count = kw_push(count, cells[i]);
        }
        for (; info; info = info->inherited) {
            for (uint32_t i = 0; i < info->reference_count; i++) {
                count = kw_push(count, kw_load_reference(object + info->references[i]));
            }
        }
    }
}

void kw_collect(void) {
    size_t count = 0, root_bytes = 0;
    kw_clear_marks();
    for (const void *const *global = kw_global_roots; global && *global; global++) {
        count = kw_push(count, kw_load_reference(*global));
    }
    for (const kw_frame *frame = kw_frames; frame; frame = frame->caller) {
        for (size_t i = 0; i < frame->count; i++) count = kw_push(count, frame->roots[i]);
        root_bytes += sizeof *frame + frame->count * sizeof(void *);
    }
    kw_mark_from_stack(count);
    kw_sweep(root_bytes);
}
