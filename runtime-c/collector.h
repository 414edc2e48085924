/* A precise mark-and-sweep collector with two generations. Most collections look only at the objects that are new.

   It runs only where the program says KW_COLLECT_IF_DUE. C cannot list the pointers on its stack, so the program names
   there the ones that it still needs, and a function that calls such code keeps its own in a frame of roots. */

#pragma once

#include "object.h"

typedef struct kw_frame {
    struct kw_frame *caller;
    void **roots;
    size_t count;
} kw_frame;

extern kw_frame *kw_frames;

/* Declares `roots`, with these first values, and shows it to the collector until KW_LEAVE. */
#define KW_ENTER(...) \
    void *roots[] = {__VA_ARGS__}; \
    kw_frame frame = {kw_frames, roots, KW_COUNT(roots)}; \
    kw_frames = &frame

#define KW_LEAVE() (kw_frames = frame.caller)

extern bool kw_collection_is_due;

/* Keeps what the frames, the globals and `more_roots` lead to. */
void kw_collect(void **more_roots, size_t count);

#define KW_COLLECT_IF_DUE(...) \
    do { \
        if (KW_RARELY(kw_collection_is_due)) { \
            void *still_needed[] = {__VA_ARGS__}; \
            kw_collect(still_needed, KW_COUNT(still_needed)); \
        } \
    } while (0)

/* Notes that a place in an old object is about to point to a new one. */
void kw_remember(void *object, void *place);

KW_INLINE void kw_before_store(void *object, void *place, const void *value) {
    if (kw_has_flag(object, KW_OLD) && value && KW_RARELY(!kw_has_flag(value, KW_OLD))) kw_remember(object, place);
}

/* `object->member = value` for a reference, which the collector may have to know of. */
#define KW_STORE(object, member, value) \
    (kw_before_store(object, &(object)->member, value), (object)->member = (value))
