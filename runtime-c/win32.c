/* The stack, the output and the clock on Windows. */

#include "win32.h"
#include "system.h"

#ifdef _WIN32
static struct { void (*program)(size_t); size_t stack_size; } kw_launch;

static DWORD WINAPI kw_thread(void *unused) {
    (void)unused;
    kw_launch.program(kw_launch.stack_size);
    return 0;
}

void kw_system_start(void (*program)(size_t), size_t size) {
    for (int stream = 0; stream <= 2; stream++) _setmode(stream, _O_BINARY);
    kw_launch.program = program;
    kw_launch.stack_size = size;
    HANDLE thread = CreateThread(NULL, size, kw_thread, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (thread) WaitForSingleObject(thread, INFINITE);
    program((size_t)1 << 19);
}

bool kw_system_has_terminal(void) { return kw_console(1) != NULL; }

/* A character that is cut at the end of the bytes waits for the next call. */
static int kw_write_console(int stream, const unsigned char *bytes, size_t count) {
    static uint32_t codes[3], bytes_missing[3];
    uint32_t *code = &codes[stream], *missing = &bytes_missing[stream];
    WCHAR units[1024];
    for (DWORD length = 0, written; count-- > 0; bytes++) {
        if (*missing > 0) --*missing, *code = *code << 6 | (*bytes & 0x3Fu);
        else if (*bytes < 0x80) *code = *bytes;
        else *missing = 1 + (*bytes >= 0xE0) + (*bytes >= 0xF0), *code = *bytes & 0x3Fu >> *missing;
        if (*missing == 0 && *code > 0xFFFF) units[length++] = (WCHAR)(0xD7C0 + (*code >> 10));
        if (*missing == 0) units[length++] = (WCHAR)(*code > 0xFFFF ? 0xDC00 | (*code & 0x3FF) : *code);
        if (count > 0 && length + 2 <= KW_COUNT(units)) continue;
        if (!WriteConsoleW(kw_console(stream), units, length, &written, NULL)) return EIO;
        length = 0;
    }
    return 0;
}

int kw_system_write(int stream, const char *bytes, size_t count) {
    if (kw_console(stream)) return kw_write_console(stream, (const unsigned char *)bytes, count);
    for (int written; count > 0; bytes += written, count -= (size_t)written) {
        written = _write(stream, bytes, (unsigned)count);
        if (written < 0) return GetLastError() == ERROR_NO_DATA ? EPIPE : errno;
    }
    return 0;
}

int64_t kw_nano_time(void) {
    LARGE_INTEGER ticks, rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * 1000000000 + ticks.QuadPart % rate.QuadPart * 1000000000 / rate.QuadPart;
}
#endif
