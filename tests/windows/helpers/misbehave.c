/* Stands for a faulty interpreter or C compiler. The variable MISBEHAVE says how it goes wrong. */

#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* Leaves it to a child to keep the file `held` from being removed. Neither ends by itself during a test. */
static void hang(const char *self) {
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    SetEnvironmentVariableA("MISBEHAVE", "hold");
    CreateProcessA(self, NULL, NULL, NULL, FALSE, 0, NULL, NULL, &startup, &child);
    Sleep(180000);
}

int main(void) {
    const char *how = getenv("MISBEHAVE") ? getenv("MISBEHAVE") : "1";
    char self[1000];
    GetModuleFileNameA(NULL, self, sizeof self);
    SetErrorMode(SEM_NOGPFAULTERRORBOX);
    if (strcmp(how, "crash") == 0) *(volatile int *)8 = 0;
    if (strcmp(how, "hang") == 0 && !strstr(GetCommandLineA(), " -E ")) hang(self);
    if (strcmp(how, "hold") == 0) {
        CreateFileA("held", GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
        Sleep(180000);
    }
    return atoi(how);
}
