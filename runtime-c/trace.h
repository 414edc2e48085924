/* What a failure says under its first line: the source, and the calls that led there.

   With traces a position is the number of a site. A function that is active at most once only has the site of its last
   call stored, if it has several. Calls of the others are linked through the stack. */

#pragma once

#include "process.h"

typedef struct {
    kw_position at;      /* 0 for a call that the program only implies */
    const char *line;    /* the text around it */
    uint32_t caret;      /* how many columns of that come before it */
    uint32_t function;   /* the one whose code this is */
    uint32_t inlined_at; /* the site of that function's call, if its code has been put there */
    uint32_t declared;   /* for a null check, the site of a declaration that gives no value; its `line` is the name */
} kw_site;

typedef struct {
    const char *name; /* NULL if the program does not write it */
    bool is_linked;
    uint32_t called_at;
    size_t outermost; /* for the use of kw_explain */
} kw_function;

typedef struct kw_call {
    const struct kw_call *caller;
    kw_position site;
} kw_call;

extern const kw_call *kw_calls;

/* Neither table uses its entry 0. */
typedef struct {
    kw_tracer tracer;
    const kw_site *sites;
    kw_function *functions;
} kw_trace;

kw_position kw_locate(kw_position site);
void kw_explain(kw_position site);

/* Marks the function that notes a call and then makes it. */
#ifdef __GNUC__
#define KW_NOTES_CALL static inline __attribute__((always_inline, artificial))
#else
#define KW_NOTES_CALL static inline
#endif
