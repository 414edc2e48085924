/* What the files for Windows share. */

#pragma once

#include "base.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <windows.h>

/* The console that a standard stream leads to, or NULL. It speaks UTF-16, whatever its code page. */
KW_INLINE HANDLE kw_console(int stream) {
    HANDLE handle = (HANDLE)_get_osfhandle(stream);
    DWORD mode;
    return _isatty(stream) && GetConsoleMode(handle, &mode) ? handle : NULL;
}
#endif
