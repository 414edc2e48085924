/* The start and the end of a program, and the stack that it runs on. */

#pragma once

#include "failure.h"

/* Runs `program` on a large stack, and does not return. */
int kw_run(void (*program)(void), const char *source_name, int argc, char **argv);

KW_FAILS void kw_exit(int64_t status);

extern char **kw_argv;

extern int kw_argc;

/* The stack grows down to here. A margin below it is left for the calls that cannot recurse, and so do not check. */
extern uintptr_t kw_stack_limit;

/* Sanitizers move variables off the stack, so their addresses say nothing there. In WebAssembly it is the reverse: a
   call takes none of the stack that C can see, unless it has such a variable. */
#if (defined __clang__ || defined __SANITIZE_ADDRESS__) && !defined __wasm__
#define KW_STACK_POSITION(probe) ((void)(probe), (uintptr_t)__builtin_frame_address(0))
#else
#define KW_STACK_POSITION(probe) ((uintptr_t)(probe))
#endif

/* Stands before a call that may be recursive. */
KW_INLINE void kw_check_stack(int line, int column) {
    char probe;
    if (KW_STACK_POSITION(&probe) < kw_stack_limit) kw_fail(line, column, "stack overflow");
}

/* Stands after it, or the C compiler could turn endless recursion into an endless loop. */
#ifdef __GNUC__
#define KW_NO_TAIL_CALL() __asm__ volatile("")
#else
#define KW_NO_TAIL_CALL() ((void)*(volatile uintptr_t *)&kw_stack_limit)
#endif

int64_t kw_nano_time(void);
