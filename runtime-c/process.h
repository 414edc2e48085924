/* The start and the end of a program, and the stack that it runs on. */

#pragma once

#include "failure.h"

/* In a program with traces, a position is the number of a site. These find its place, and tell what led there. */
typedef struct {
    kw_position (*locate)(kw_position site);
    void (*explain)(kw_position site);
} kw_tracer;

typedef struct {
    void (*main)(void);
    const char *const *files;
    /* About how much stack a call takes, in the largest of the recursive functions. */
    size_t frame_size;
    /* The addresses of the globals that hold references, then NULL. */
    const void *const *global_roots;
    const kw_tracer *tracer;
} kw_program;

/* Runs the program on a large stack, and does not return. */
int kw_run(const kw_program *program, int argc, char **argv);

KW_FAILS void kw_exit(int64_t status);

extern const kw_program *kw_running;
extern char **kw_argv;
extern int kw_argc;

/* The stack grows down to here. A margin below it is left for the calls that cannot recurse, and so do not check. */
extern uintptr_t kw_stack_limit;

/* Sanitizers move variables off the stack, so their addresses say nothing there. In WebAssembly it is the reverse: a
   call takes none of the stack that C can see, unless it has such a variable. */
KW_INLINE uintptr_t kw_stack_position(void) {
    uintptr_t position;
#if defined __GNUC__ && defined __x86_64__ && defined __LP64__
    __asm__("mov %%rsp, %0" : "=r"(position));
#elif defined __GNUC__ && !defined __wasm__
    position = (uintptr_t)__builtin_frame_address(0);
#else
    position = (uintptr_t)&position;
#endif
    return position;
}

extern kw_position kw_last_check;

/* Stands before a call that may be recursive. */
KW_INLINE void kw_check_stack(kw_position at) {
#ifdef __wasm__
    kw_last_check = at;
#endif
    if (kw_stack_position() < kw_stack_limit) kw_fail(at, "stack overflow");
}

/* The same for a recursion that has become a loop, and takes no stack. */
KW_INLINE void kw_check_depth(int64_t calls, kw_position at) {
    if (calls > 100000000) kw_fail(at, "stack overflow");
}
