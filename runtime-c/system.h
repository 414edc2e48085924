/* All that differs between operating systems. */

#pragma once

#include "base.h"

/* Runs `program` on a stack of about `size` bytes, and tells it how many it got. `program` does not return. */
void kw_system_start(void (*program)(size_t stack_size), size_t size);

/* Whether standard output is a terminal. */
bool kw_system_has_terminal(void);

/* Writes all the bytes to standard output (1) or error (2). Gives 0, or an `errno`. */
int kw_system_write(int stream, const char *bytes, size_t count);

/* Waits for standard input. Gives how many bytes came, 0 at its end, or minus an `errno`. */
long kw_system_read(char *bytes, size_t room);

/* How much memory the heap may hope to get. */
size_t kw_system_memory(void);

/* Zeroed memory of a megabyte or more, or NULL. If it `is_dense`, all of it will be used, and large pages pay. */
void *kw_system_map(size_t size, bool is_dense);
void kw_system_unmap(void *memory, size_t size);

int64_t kw_nano_time(void);
