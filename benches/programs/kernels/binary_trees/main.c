#include "../common.h"

typedef struct Tree {
    struct Tree *left, *right;
} Tree;

static Tree *grow(int64_t depth) {
    Tree *tree = allocate(sizeof *tree);
    tree->left = depth > 0 ? grow(depth - 1) : NULL;
    tree->right = depth > 0 ? grow(depth - 1) : NULL;
    return tree;
}

static int64_t size(const Tree *tree) {
    return tree->left ? 1 + size(tree->left) + size(tree->right) : 1;
}

static void release(Tree *tree) {
    if (tree->left) {
        release(tree->left);
        release(tree->right);
    }
    free(tree);
}

int main(void) {
    Tree *kept = grow(18);
    for (int64_t depth = 4, rounds = 262144; depth <= 16; depth += 4, rounds /= 16) {
        int64_t total = 0;
        for (int64_t i = 0; i < rounds; i++) {
            Tree *tree = grow(depth);
            total += size(tree);
            release(tree);
        }
        print_int(total);
    }
    print_int(size(kept));
}
