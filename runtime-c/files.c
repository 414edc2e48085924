#include "files.h"
#include "heap.h"
#include "join.h"
#include "system.h"
#include "utf8.h"
#include "win32.h"
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <sys/stat.h>
#include <winnls.h>

/* Windows takes its paths in UTF-16. One that is too long becomes empty, which names no file. */
typedef struct { wchar_t units[1 << 15]; } kw_wide_path;

static const wchar_t *kw_widened(kw_wide_path *wide, const char *path) {
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide->units, KW_COUNT(wide->units)) ? wide->units : L"";
}

static kw_wide_path kw_wide_paths[2];

static FILE *kw_open_to_read(const char *path) { return _wfopen(kw_widened(kw_wide_paths, path), L"rb"); }

static FILE *kw_create(const char *path) {
    int file = _wopen(kw_widened(kw_wide_paths, path), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IWRITE);
    return file < 0 ? NULL : _fdopen(file, "wb");
}

static bool kw_rename(const char *from, const char *to) {
    return MoveFileExW(kw_widened(kw_wide_paths, from), kw_widened(kw_wide_paths + 1, to), MOVEFILE_REPLACE_EXISTING);
}

static void kw_remove(const char *path) { _wremove(kw_widened(kw_wide_paths, path)); }
#else
#include <sys/stat.h>
#include <unistd.h>

static FILE *kw_open_to_read(const char *path) { return fopen(path, "rb"); }

static FILE *kw_create(const char *path) { return fopen(path, "wbx"); }

static bool kw_rename(const char *from, const char *to) { return rename(from, to) == 0; }

static void kw_remove(const char *path) { remove(path); }
#endif

/* Ends the text that began at `start`, and gives it as a malloc'ed C string. NULL if it holds a zero byte. */
static char *kw_take_path(size_t start) {
    size_t count = kw_begin_text() - start;
    char *path = memchr(kw_text.start + start, 0, count) ? NULL : calloc(count + 1, 1);
    if (path) memcpy(path, kw_text.start + start, count);
    kw_discard_text(start);
    return path;
}

static char *kw_path_of(const kw_string *text) {
    size_t start = kw_begin_text();
    kw_put_string(&kw_text, text);
    return kw_take_path(start);
}

static void kw_put_utf16(const unsigned char *bytes, size_t count, bool is_big_endian) {
    kw_char lead = 0;
    for (size_t i = 0; i + 1 < count; i += 2) {
        kw_char unit = bytes[i + !is_big_endian] << 8 | bytes[i + is_big_endian];
        bool is_lead = (unit & 0xFC00) == 0xD800, is_trail = (unit & 0xFC00) == 0xDC00;
        if (lead && !is_trail) kw_put_char(&kw_text, 0xFFFD);
        if (is_trail) kw_put_char(&kw_text, lead ? 0x10000 + ((lead & 0x3FF) << 10 | (unit & 0x3FF)) : 0xFFFD);
        else if (!is_lead) kw_put_char(&kw_text, unit);
        lead = is_lead ? unit : 0;
    }
    if (lead || count % 2) kw_put_char(&kw_text, 0xFFFD);
}

static void kw_put_windows_1252(const unsigned char *bytes, size_t count) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    for (size_t i = 0; i < count; i++) kw_put_char(&kw_text, bytes[i] >> 5 == 4 ? from_0x80[bytes[i] & 31] : bytes[i]);
}

static void kw_put_decoded(const char *bytes, size_t count) {
    bool is_big_endian = count >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0;
    if (is_big_endian || (count >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)) {
        kw_put_utf16((const unsigned char *)bytes + 2, count - 2, is_big_endian);
        return;
    }
    if (count >= 3 && memcmp(bytes, KW_BYTE_ORDER_MARK, 3) == 0) bytes += 3, count -= 3;
    if (kw_is_utf8(bytes, count)) kw_put_bytes(&kw_text, bytes, count);
    else kw_put_windows_1252((const unsigned char *)bytes, count);
}

/* Turns CRLF and CR into LF, in the text that began at `start`. */
static void kw_unify_line_ends(size_t start) {
    char *end = kw_text.next, *from = memchr(kw_text.start + start, '\r', kw_begin_text() - start), *to = from;
    if (!from) return;
    while (from < end) {
        char byte = *from++;
        if (byte == '\r' && from < end && *from == '\n') from++;
        *to++ = byte == '\r' ? '\n' : byte;
    }
    kw_text.next = to;
}

kw_string *kw_read_file(const kw_string *path) {
    char *name = kw_path_of(path);
    FILE *file = name ? kw_open_to_read(name) : NULL;
    free(name);
    if (!file) return NULL;
    char *bytes = NULL;
    size_t count = 0, capacity = 0;
    while (count == capacity) {
        if (capacity > kw_system_memory() / 4) kw_fail_memory();
        bytes = kw_grow(bytes, &capacity, 1);
        count += fread(bytes + count, 1, capacity - count, file);
    }
    bool is_whole = !ferror(file);
    fclose(file);
    size_t start = kw_begin_text();
    if (is_whole) kw_put_decoded(bytes, count);
    free(bytes);
    kw_unify_line_ends(start);
    return is_whole ? kw_take_text(start) : NULL;
}

static bool kw_write_and_close(FILE *file, const kw_string *text) {
    size_t start = kw_begin_text();
    if (!text->ascii) kw_put_string(&kw_text, text);
    size_t count = text->ascii ? (size_t)text->length : kw_begin_text() - start;
    bool is_whole = fwrite(text->ascii ? text->ascii : kw_text.start + start, 1, count, file) == count;
    kw_discard_text(start);
    return fclose(file) == 0 && is_whole;
}

/* A new name in the folder of `path`, so that renaming it stays within one file system. */
static char *kw_draft_beside(const char *path) {
    size_t start = kw_begin_text(), folder = strlen(path);
    while (folder > 0 && path[folder - 1] != '/' && path[folder - 1] != '\\') folder--;
    kw_put_bytes(&kw_text, path, folder);
    KW_PUT_TEXT(&kw_text, ".kawa-");
    kw_put_int(&kw_text, kw_nano_time());
    return kw_take_path(start);
}

/* The new file gets the permissions `mode`, unless that is negative. */
static bool kw_replace_file(const char *path, const kw_string *text, int mode) {
    char *draft = kw_draft_beside(path);
    FILE *file = draft ? kw_create(draft) : NULL;
#if defined __unix__ || defined __APPLE__
    if (file && mode >= 0) fchmod(fileno(file), (mode_t)mode);
#else
    (void)mode;
#endif
    bool is_done = file && kw_write_and_close(file, text) && kw_rename(draft, path);
    if (file && !is_done) kw_remove(draft);
    free(draft);
    return is_done;
}

#if defined __unix__ || defined __APPLE__
/* A link stays a link, and a device or a pipe is written to rather than replaced. */
static bool kw_save(const char *path, const kw_string *text) {
    struct stat old;
    if (stat(path, &old) != 0) return kw_replace_file(path, text, -1);
    if (!S_ISREG(old.st_mode) || strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0) {
        kw_flush();
        FILE *stream = fopen(path, "ab");
        return stream && kw_write_and_close(stream, text);
    }
    char *real = realpath(path, NULL);
    bool is_done = real && access(real, W_OK) == 0 && kw_replace_file(real, text, (int)(old.st_mode & 0777));
    free(real);
    return is_done;
}
#else
static bool kw_save(const char *path, const kw_string *text) { return kw_replace_file(path, text, -1); }
#endif

bool kw_write_file(const kw_string *path, const kw_string *text) {
    char *name = kw_path_of(path);
    bool is_done = name && kw_save(name, text);
    free(name);
    return is_done;
}
