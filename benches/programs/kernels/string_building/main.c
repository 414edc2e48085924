#include "../common.h"

enum { NAMES = 8 };

static const char *const names[NAMES] = {"id", "width", "height", "colour", "weight", "price", "stock", "shelf"};

typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

static void append_bytes(Text *text, const char *bytes, size_t length) {
    if (text->length + length > text->capacity) {
        text->capacity = 2 * (text->length + length);
        text->bytes = checked(realloc(text->bytes, text->capacity));
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

static void append(Text *text, const char *piece) {
    append_bytes(text, piece, strlen(piece));
}

static void append_int(Text *text, int64_t value) {
    char digits[24];
    append_bytes(text, digits, snprintf(digits, sizeof digits, "%" PRId64, value));
}

static Text row(int64_t number) {
    Text text = {allocate(64), 0, 64};
    append(&text, "{");
    for (int i = 0; i < NAMES; i++) {
        if (i > 0) append(&text, ", ");
        append(&text, names[i]);
        append(&text, ": ");
        append_int(&text, number * (i + 1));
    }
    append(&text, "}");
    return text;
}

int main(void) {
    int64_t checksum = 0;
    for (int64_t number = 0; number < 1000000; number++) {
        Text text = row(number);
        for (size_t i = 0; i < text.length; i++) {
            checksum += text.bytes[i] ^ i;
        }
        free(text.bytes);
    }
    print_int(checksum);
}
