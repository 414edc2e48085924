/* Standard input and the command line on Windows. */

#include "win32_input.h"
#include "process.h"
#include "system.h"
#include "win32.h"

#ifdef _WIN32
#include <stdlib.h>
#include <winnls.h>

static long kw_read_console(HANDLE console, char *bytes, size_t room) {
    WCHAR units[1024];
    DWORD count, more;
    do {
        if (!ReadConsoleW(console, units, KW_COUNT(units) - 1, &count, NULL)) return -EIO;
    } while (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED); /* Ctrl-C is about to end the program */
    if (count == 0 || units[0] == 0x1A) return 0;                      /* Ctrl-Z ends the input */
    bool is_cut = (units[count - 1] & 0xFC00) == 0xD800;
    if (is_cut && ReadConsoleW(console, units + count, 1, &more, NULL)) count += more;
    return WideCharToMultiByte(CP_UTF8, 0, units, (int)count, bytes, (int)room, NULL, NULL);
}

long kw_system_read(char *bytes, size_t room) {
    if (kw_console(0)) return kw_read_console(kw_console(0), bytes, room);
    int count = _read(0, bytes, (unsigned)room);
    return count < 0 ? -errno : count;
}

/* Unquotes the argument at `from` in place, by the rules of Microsoft's C library, and gives where the next may start.
   In the program's own name, a backslash escapes nothing. */
static char *kw_cut_argument(char *from, bool has_escapes) {
    char *to = from;
    for (bool is_quoted = false; *from && (is_quoted || (*from != ' ' && *from != '\t'));) {
        size_t slashes = 0;
        while (has_escapes && from[slashes] == '\\') slashes++;
        bool is_before_quote = from[slashes] == '"';
        for (size_t kept = is_before_quote ? slashes / 2 : slashes; kept > 0; kept--) *to++ = '\\';
        from += slashes;
        if (slashes > 0 && !(is_before_quote && slashes % 2)) continue;
        if (slashes > 0 || *from != '"') *to++ = *from;
        else if (is_quoted && from[1] == '"') *to++ = *++from;
        else is_quoted = !is_quoted;
        from++;
    }
    if (*from) from++;
    *to = 0;
    return from;
}

void kw_split_command_line(void) {
    int size = WideCharToMultiByte(CP_UTF8, 0, GetCommandLineW(), -1, NULL, 0, NULL, NULL);
    kw_argv = malloc((size_t)size * (sizeof *kw_argv + 1));
    if (!kw_argv) kw_fail_memory();
    char *next = (char *)(kw_argv + size);
    WideCharToMultiByte(CP_UTF8, 0, GetCommandLineW(), -1, next, size, NULL, NULL);
    for (kw_argc = 0; *next; kw_argc++) {
        kw_argv[kw_argc] = next;
        next = kw_cut_argument(next, kw_argc > 0);
        while (*next == ' ' || *next == '\t') next++;
    }
}
#endif
