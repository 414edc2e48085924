#include "system.h"
#include "win32.h"
#include <errno.h>
#include <stdlib.h>
#include <time.h>

#ifndef _WIN32
#include <poll.h>
#include <unistd.h>
#endif

#if defined __unix__ || defined __APPLE__
#define KW_UNIX
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* A thread is the one portable way to choose the size of a stack. */
#ifdef KW_UNIX
static struct { void (*program)(size_t); size_t stack_size; } kw_launch;

static void *kw_thread(void *unused) {
    kw_launch.program(kw_launch.stack_size);
    return unused;
}

/* `size`, or less if that would be more than one part in `share` of what a resource allows. */
static size_t kw_within_limit(size_t size, int resource, size_t share) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur / share >= size) return size;
    return (size_t)(limit.rlim_cur / share) & ~(size_t)0xFFFF;
}

static size_t kw_share_of_memory(size_t size, size_t share) {
    return kw_within_limit(kw_within_limit(size, RLIMIT_AS, share), RLIMIT_DATA, share);
}

void kw_system_start(void (*program)(size_t), size_t size) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* a second arena would only use up address space */
    /* What a collection frees is soon wanted again, so it should not go back to the system in between. */
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
    kw_launch.program = program;
#if !defined __GLIBC__ || __GLIBC_MINOR__ >= 34 || defined _REENTRANT /* an older glibc needs -pthread */
    kw_launch.stack_size = kw_share_of_memory(size, 4);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, kw_launch.stack_size) == 0 &&
        pthread_create(&thread, &attributes, kw_thread, NULL) == 0) {
        pthread_join(thread, NULL);
    }
#endif
    kw_launch.stack_size = kw_within_limit(size < 4 << 20 ? size : 4 << 20, RLIMIT_STACK, 2);
    kw_thread(NULL);
}
#elif !defined _WIN32
/* The size of the stack that the linker gave the program. */
#ifndef KAWA_STACK_SIZE
#define KAWA_STACK_SIZE 60000
#endif

void kw_system_start(void (*program)(size_t), size_t size) {
    (void)size;
    program(KAWA_STACK_SIZE);
}
#endif

#ifndef _WIN32
bool kw_system_has_terminal(void) { return isatty(1); }

/* Whether a read or write that has just failed is worth trying again. Another program may have made the stream
   non-blocking, and then this does the waiting. */
static bool kw_may_retry(int stream, short event) {
    struct pollfd awaited = {stream, event, 0};
    if (errno != EAGAIN) return errno == EINTR;
    return poll(&awaited, 1, -1) >= 0 || errno == EINTR;
}

int kw_system_write(int stream, const char *bytes, size_t count) {
    while (count > 0) {
        long written = (long)write(stream, bytes, count);
        if (written < 0 && !kw_may_retry(stream, POLLOUT)) return errno;
        if (written > 0) bytes += written, count -= (size_t)written;
    }
    return 0;
}

long kw_system_read(char *bytes, size_t room) {
    for (;;) {
        long count = (long)read(0, bytes, room);
        if (count >= 0) return count;
        if (!kw_may_retry(0, POLLIN)) return -errno;
    }
}

int64_t kw_nano_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}
#endif

#if defined KW_UNIX && defined MADV_HUGEPAGE
#define KW_LARGE_PAGE ((size_t)2 << 20)

static size_t kw_in_whole_pages(size_t size) { return (size + 0xFFFF) & ~(size_t)0xFFFF; }

/* Maps more than is wanted, and keeps the part that starts on a large page. */
void *kw_system_map(size_t size, bool is_dense) {
    size = kw_in_whole_pages(size);
    char *mapped = mmap(NULL, size + KW_LARGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) return NULL;
    size_t before = -(uintptr_t)mapped % KW_LARGE_PAGE;
    if (before > 0) munmap(mapped, before);
    munmap(mapped + before + size, KW_LARGE_PAGE - before);
    if (is_dense) madvise(mapped + before, size, MADV_HUGEPAGE);
    return mapped + before;
}

void kw_system_unmap(void *memory, size_t size) { munmap(memory, kw_in_whole_pages(size)); }
#else
void *kw_system_map(size_t size, bool is_dense) {
    (void)is_dense;
    return calloc(1, size);
}

void kw_system_unmap(void *memory, size_t size) {
    (void)size;
    free(memory);
}
#endif

size_t kw_system_memory(void) {
#ifdef KW_UNIX
    return kw_share_of_memory(SIZE_MAX / 2, 1) / 3 * 2; /* the stack and the code take the rest */
#else
    return SIZE_MAX / 4;
#endif
}
