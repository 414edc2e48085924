#include "hash.h"

KW_INLINE uint64_t kw_stir(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
    return hash ^ hash >> 29;
}

/* Up to 8 bytes as one word, which is different for different bytes of one count. */
KW_INLINE uint64_t kw_short_word(const char *bytes, size_t count) {
    if (count >= 4) {
        uint32_t first, last;
        memcpy(&first, bytes, 4);
        memcpy(&last, bytes + count - 4, 4);
        return (uint64_t)first << 32 | last;
    }
    return count == 0 ? 0 : (uint64_t)(bytes[0] << 16 | bytes[count / 2] << 8 | bytes[count - 1]);
}

/* A string is wide only if it is not all ASCII, so equal strings take the same path. */
int64_t kw_hash_string(const kw_string *text) {
    size_t count = (size_t)text->length;
    uint64_t hash = count * 0x2545F4914F6CDD1Du, word;
    const char *bytes = text->ascii;
    if (KW_RARELY(!bytes)) {
        for (int64_t i = 0; i < text->length; i++) hash = kw_stir(hash, (uint64_t)kw_code_at(text, i));
        return (int64_t)hash;
    }
    for (; count > 8; bytes += 8, count -= 8) {
        memcpy(&word, bytes, 8);
        hash = kw_stir(hash, word);
    }
    return (int64_t)(hash ^ kw_short_word(bytes, count));
}
