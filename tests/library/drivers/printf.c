/* Reads a field without its letter, the letter and a value, and prints them with printf. */

#include <stdio.h>
#include <stdlib.h>

int main(void) {
    char field[32], letter, value[64], pattern[48];
    while (scanf("%31s %c %63s", field, &letter, value) == 3) {
        snprintf(pattern, sizeof pattern, "<%s%s%c>%%%%\n", field, letter == 'd' || letter == 'x' ? "ll" : "", letter);
        if (letter == 's') printf(pattern, value);
        else if (letter == 'f') printf(pattern, strtod(value, NULL));
        else printf(pattern, strtoll(value, NULL, 10));
    }
    return 0;
}
