/* The start and the end of a program. What differs between systems is here. */

#include "process.h"
#include "output.h"
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if defined _WIN32
#define WIN32_LEAN_AND_MEAN
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#elif defined __unix__ || defined __APPLE__
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

char **kw_argv;

int kw_argc;

uintptr_t kw_stack_limit;

static struct { void (*program)(void); size_t stack_size; } kw_launch;

void kw_exit(int64_t status) {
    kw_flush();
    exit((int)(status & 255));
}

static void kw_run_here(void) {
    char probe;
    kw_stack_limit = KW_STACK_POSITION(&probe) - (kw_launch.stack_size - kw_launch.stack_size / 8);
    kw_launch.program();
    kw_exit(0);
}

/* Only address space: a page takes memory once a recursion reaches it. */
#define KW_LARGE_STACK ((size_t)(sizeof(void *) == 8 ? 512 : 256) << 20)

/* A thread is the one portable way to choose the size of a stack. */
#if defined _WIN32
static DWORD WINAPI kw_thread(void *unused) {
    (void)unused;
    kw_run_here();
    return 0;
}

static void kw_start(void) {
    kw_out_is_terminal = _isatty(1);
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
    kw_launch.stack_size = KW_LARGE_STACK;
    HANDLE thread = CreateThread(NULL, KW_LARGE_STACK, kw_thread, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (thread) WaitForSingleObject(thread, INFINITE);
    kw_fail_memory();
}
#elif defined __unix__ || defined __APPLE__
static void *kw_thread(void *unused) {
    kw_run_here();
    return unused;
}

static size_t kw_within_limit(size_t size, int resource, size_t share) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur / share >= size) return size;
    return (size_t)(limit.rlim_cur / share) & ~(size_t)0xFFFF;
}

static void kw_start(void) {
    kw_out_is_terminal = isatty(1);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* a second arena would only use up address space */
    /* What a collection frees is soon wanted again, so it should not go back to the system in between. */
    mallopt(M_MMAP_THRESHOLD, (int)sizeof(long) << 22);
    mallopt(M_TRIM_THRESHOLD, (int)sizeof(long) << 23);
#endif
#if !defined __GLIBC__ || __GLIBC_MINOR__ >= 34 || defined _REENTRANT /* an older glibc needs -pthread */
    kw_launch.stack_size = kw_within_limit(kw_within_limit(KW_LARGE_STACK, RLIMIT_AS, 4), RLIMIT_DATA, 4);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, kw_launch.stack_size) == 0 &&
        pthread_create(&thread, &attributes, kw_thread, NULL) == 0) {
        pthread_join(thread, NULL);
    }
#endif
    kw_launch.stack_size = kw_within_limit((size_t)4 << 20, RLIMIT_STACK, 2);
    kw_thread(NULL);
}
#else
/* The size of the stack that the linker gave the program. */
#ifndef KAWA_STACK_SIZE
#define KAWA_STACK_SIZE 60000
#endif

static void kw_start(void) {
    kw_launch.stack_size = KAWA_STACK_SIZE;
    kw_run_here();
}
#endif

int kw_run(void (*program)(void), const char *source_name, int argc, char **argv) {
    kw_launch.program = program;
    kw_source_name = source_name;
    kw_argc = argc;
    kw_argv = argv;
    setvbuf(stdout, NULL, _IONBF, 0); /* kw_out is the buffer */
    kw_start();
    return 0;
}

int64_t kw_nano_time(void) {
#ifdef _WIN32
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * 1000000000 + ticks.QuadPart % rate.QuadPart * 1000000000 / rate.QuadPart;
#else
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
#endif
}
