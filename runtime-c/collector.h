/* A precise mark-and-sweep collector. C cannot list the pointers on its stack, so a function that holds some across
   an allocation keeps a copy of each in an array, its roots, and links that array into a list. */

#pragma once

#include "base.h"

typedef struct kw_frame {
    struct kw_frame *caller;
    void *const *roots;
    size_t count;
} kw_frame;

extern kw_frame *kw_frames;

#define KW_ENTER(roots) \
    kw_frame frame = {kw_frames, roots, KW_COUNT(roots)}; \
    kw_frames = &frame

#define KW_LEAVE() (kw_frames = frame.caller)

/* The addresses of the program's globals that hold references, then NULL. */
extern const void *const *kw_global_roots;

void kw_collect(void);
