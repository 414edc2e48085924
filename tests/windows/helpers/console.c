/* console KEYS_FILE COMMAND: runs a command on a console with an old code page, types the UTF-16 text of the file, and
   prints the screen. The key Ctrl-C is instead pressed once a file named `held` exists. */

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};

static HANDLE open_console(const char *name) {
    return CreateFileA(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                       OPEN_EXISTING, 0, NULL);
}

static BOOL WINAPI survive(DWORD event) { return event == CTRL_C_EVENT; }

static void type(HANDLE keyboard, WCHAR key) {
    if (key == 3) {
        while (GetFileAttributesA("held") == INVALID_FILE_ATTRIBUTES) Sleep(20);
        GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
        return;
    }
    INPUT_RECORD press = {KEY_EVENT, {{TRUE, 1, key == '\r' ? VK_RETURN : 0, 0, {key}, 0}}};
    DWORD count;
    WriteConsoleInputW(keyboard, &press, 1, &count);
}

static void print_screen(HANDLE screen) {
    CONSOLE_SCREEN_BUFFER_INFO size;
    GetConsoleScreenBufferInfo(screen, &size);
    for (COORD at = {0, 0}; at.Y < size.dwCursorPosition.Y; at.Y++) {
        WCHAR cells[500];
        char text[1500];
        DWORD count;
        ReadConsoleOutputCharacterW(screen, cells, size.dwSize.X < 500 ? size.dwSize.X : 500, at, &count);
        while (count > 0 && cells[count - 1] == ' ') count--;
        printf("%.*s\n", WideCharToMultiByte(CP_UTF8, 0, cells, count, text, sizeof text, NULL, NULL), text);
    }
}

int main(int argc, char **argv) {
    if (argc != 3) return 1;
    HANDLE keyboard = open_console("CONIN$"), screen = open_console("CONOUT$");
    SetConsoleCP(850);
    SetConsoleOutputCP(850);
    SetConsoleCtrlHandler(NULL, FALSE);
    SetConsoleCtrlHandler(survive, TRUE);

    STARTUPINFOA startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    startup.hStdInput = keyboard;
    startup.hStdOutput = startup.hStdError = screen;
    PROCESS_INFORMATION child;
    FILE *keys = fopen(argv[1], "rb");
    if (!keys || !CreateProcessA(NULL, argv[2], NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) return 1;
    for (WCHAR key; fread(&key, sizeof key, 1, keys) == 1;) type(keyboard, key);

    if (WaitForSingleObject(child.hProcess, 120000) == WAIT_TIMEOUT) TerminateProcess(child.hProcess, 0xDEAD);
    DWORD status;
    GetExitCodeProcess(child.hProcess, &status);
    print_screen(screen);
    printf("status %lX, code pages %u and %u\n", status, GetConsoleCP(), GetConsoleOutputCP());
    return 0;
}
