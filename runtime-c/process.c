#include "process.h"
#include "output.h"
#include "system.h"
#include <stdlib.h>

const kw_program *kw_running;
char **kw_argv;
int kw_argc;
uintptr_t kw_stack_limit;

void kw_exit(int64_t status) {
    kw_flush();
    exit((int)(status & 255));
}

#ifdef __wasm__
kw_position kw_last_check;

/* The engine has a stack of its own, which C cannot see. A host that finds it full can call this for the message. */
__attribute__((export_name("stack_overflow"))) void kw_stack_overflow(void) { kw_fail(kw_last_check, "stack overflow"); }
#endif

static void kw_run_here(size_t stack_size) {
    kw_stack_limit = kw_stack_position() - (stack_size - stack_size / 8);
    kw_running->main();
    kw_exit(0);
}

/* Room for a few million calls. It takes memory only as a recursion reaches it, but an endless one reaches it all. */
static size_t kw_stack_size_for(size_t frame_size) {
    const size_t least = 64, most = sizeof(void *) == 8 ? 512 : 256;
#if defined __GNUC__ && defined __OPTIMIZE__ && !defined __SANITIZE_ADDRESS__ && !defined KAWA_GC_STRESS
    size_t mebibytes = 32 + 2 * frame_size;
#else
    size_t mebibytes = 128 + 6 * frame_size;
#endif
    return (mebibytes < least ? least : mebibytes > most ? most : mebibytes) << 20;
}

int kw_run(const kw_program *program, int argc, char **argv) {
    kw_running = program;
    kw_argc = argc;
    kw_argv = argv;
    kw_out_is_terminal = kw_system_has_terminal();
    kw_system_start(kw_run_here, kw_stack_size_for(program->frame_size));
    return 0;
}
