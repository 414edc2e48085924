/* What the runtime asks of the C compiler. */

#pragma once

#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* POSIX, which -std=c11 would hide */
#endif

/* Each operation on doubles is rounded on its own: no fused multiply-add, and no 80-bit registers. */
#if defined __clang__
#pragma STDC FP_CONTRACT OFF
#elif defined __GNUC__ && defined __FP_FAST_FMA
#pragma GCC optimize("fp-contract=off")
#elif defined __GNUC__ && defined __i386__
#pragma GCC target("sse2,fpmath=sse")
#endif

/* gcc must not turn endless recursion into an endless loop. clang is told the same by KW_RECURSIVE. */
#if !defined __clang__ && defined __GNUC__ && defined __OPTIMIZE__
#pragma GCC optimize("no-optimize-sibling-calls")
#endif

/* Loops gain from vectors, as under -O3. Pairing up the attributes of objects mostly loses. */
#if !defined __clang__ && defined __GNUC__ && __GNUC__ >= 12 && defined __OPTIMIZE__
#pragma GCC optimize("unswitch-loops", "vect-cost-model=dynamic", "no-tree-slp-vectorize")
#endif

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A Kawa program may compare a variable with itself, recurse for ever, divide by zero or index out of range. The first
   is harmless and the others are caught when it runs, so the C compiler need not object. */
#if defined __clang__
#pragma clang diagnostic ignored "-Wtautological-compare"
#pragma clang diagnostic ignored "-Winfinite-recursion"
#pragma clang diagnostic ignored "-Warray-bounds"
#pragma clang diagnostic ignored "-Wdivision-by-zero"
#elif defined __GNUC__
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wdiv-by-zero"
#pragma GCC diagnostic ignored "-Waddress"
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#pragma GCC diagnostic ignored "-Wdangling-pointer" /* it misses that each frame of roots is unlinked */
#endif

/* Marks the few lines that belong inside their caller. `kawa build -g` puts them in a file without debugging
   information instead, so that a debugger steps over them. */
#if defined __GNUC__ && defined KAWA_EXPORT_INLINES
#define KW_INLINE
#elif defined __GNUC__ && defined KAWA_IMPORT_INLINES
#define KW_INLINE extern inline __attribute__((gnu_inline))
#elif defined __GNUC__
#define KW_INLINE static inline __attribute__((always_inline, unused))
#else
#define KW_INLINE static inline
#endif

/* Marks a function that ends the program, so that the paths to it are moved out of the way. */
#ifdef __GNUC__
#define KW_FAILS __attribute__((noreturn, cold, noinline))
#elif defined __TINYC__
#define KW_FAILS
#else
#define KW_FAILS _Noreturn
#endif

/* Marks a function that can lead back to itself. Each of its calls must take room on the stack. */
#ifdef __clang__
#define KW_RECURSIVE __attribute__((disable_tail_calls))
#else
#define KW_RECURSIVE
#endif

/* Marks a piece of a very long function, which is not worth the time that optimising it would take. */
#if defined __clang__
#define KW_RUNS_ONCE __attribute__((noinline, optnone))
#elif defined __GNUC__
#define KW_RUNS_ONCE __attribute__((noinline, optimize("O0")))
#else
#define KW_RUNS_ONCE
#endif

/* C may assume that a loop ends unless it has an effect. This is one, and costs nothing. gcc assumes no such thing. */
#if defined __clang__
#define KW_MAY_NOT_END() __asm__ volatile("")
#elif defined __GNUC__ || defined __TINYC__
#define KW_MAY_NOT_END() ((void)0)
#else
#define KW_MAY_NOT_END() ((void)(volatile int){0})
#endif

#ifdef __GNUC__
#define KW_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define KW_RARELY(condition) (condition)
#endif

#define KW_COUNT(array) (sizeof(array) / sizeof((array)[0]))
