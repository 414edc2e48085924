#include "trace.h"
#include "output.h"

const kw_call *kw_calls;

static const kw_site *kw_site_at(kw_position site) { return &((const kw_trace *)kw_running->tracer)->sites[site]; }

static kw_function *kw_function_at(kw_position site) {
    return &((const kw_trace *)kw_running->tracer)->functions[kw_site_at(site)->function];
}

kw_position kw_locate(kw_position site) { return kw_site_at(site)->at; }

/* A walk outward through the calls. It stands at the site where `function` was called. */
typedef struct {
    kw_position site;
    const kw_call *calls;
    kw_function *function;
} kw_walk;

static kw_position kw_caller(kw_walk *walk) {
    /* Such a call has led into the library, or else back here. */
    while (walk->calls && walk->calls->site == walk->site) walk->calls = walk->calls->caller;
    if (kw_site_at(walk->site)->inlined_at) return kw_site_at(walk->site)->inlined_at;
    if (!kw_function_at(walk->site)->is_linked) return kw_function_at(walk->site)->called_at;
    const kw_call *call = walk->calls;
    walk->calls = call ? call->caller : NULL;
    return call ? call->site : 0;
}

/* Goes on to the next call that the program writes, and says whether there is one. */
static bool kw_step_out(kw_walk *walk) {
    walk->function = NULL;
    while (walk->site) {
        if (kw_function_at(walk->site)->name) walk->function = kw_function_at(walk->site);
        walk->site = kw_caller(walk);
        if (walk->function && kw_locate(walk->site)) return true;
    }
    return false;
}

/* All the calls from a function's innermost to its outermost are one entry. */
static void kw_put_calls(kw_position site) {
    const size_t most_entries = 50, most_names = 6;
    size_t depth = 0, entries = 0, end = 0, names = 0;
    for (kw_walk walk = {site, kw_calls, NULL}; kw_step_out(&walk);) walk.function->outermost = ++depth;

    const size_t count = depth;
    depth = 0;
    for (kw_walk walk = {site, kw_calls, NULL}; kw_step_out(&walk) && entries < most_entries;) {
        bool is_first = ++depth > end;
        if (is_first) names = 0;
        if (walk.function->outermost) {
            if (names < most_names) {
                kw_put_name(&kw_err, is_first ? "  in " : ", ");
                kw_put_name(&kw_err, walk.function->name);
            }
            if (names++ == most_names) KW_PUT_TEXT(&kw_err, ", ...");
            if (walk.function->outermost > end) end = walk.function->outermost;
            walk.function->outermost = 0;
        }
        if (depth < end) continue;
        kw_put_name(&kw_err, is_first || names == 1 ? ", called at " : " (a recursion), called at ");
        kw_put_position(&kw_err, kw_locate(walk.site));
        KW_PUT_TEXT(&kw_err, "\n");
        entries++;
    }
    if (depth < count) KW_PUT_TEXT(&kw_err, "  and more calls\n");
}

void kw_explain(kw_position site) {
    const kw_site *failed = kw_site_at(site), *declared = kw_site_at(failed->declared);
    if (failed->line) {
        KW_PUT_TEXT(&kw_err, "    ");
        kw_put_name(&kw_err, failed->line);
        KW_PUT_TEXT(&kw_err, "\n    ");
        for (uint32_t i = 0; i < failed->caret; i++) KW_PUT_TEXT(&kw_err, " ");
        KW_PUT_TEXT(&kw_err, "^\n");
    }
    kw_put_calls(site);
    if (failed->declared) {
        KW_PUT_TEXT(&kw_err, "note: `");
        kw_put_name(&kw_err, declared->line);
        KW_PUT_TEXT(&kw_err, "` is null until it is assigned, and is declared at ");
        kw_put_position(&kw_err, declared->at);
        KW_PUT_TEXT(&kw_err, "\n");
    }
}
