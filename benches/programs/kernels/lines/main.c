#include "../common.h"

int main(void) {
    char line[4096];
    for (int64_t number = 1; fgets(line, sizeof line, stdin); number++) {
        size_t length = strlen(line);
        if (length > 0 && line[length - 1] == '\n') line[--length] = '\0';
        printf("%" PRId64 " %zu %s\n", number, length, line);
    }
}
