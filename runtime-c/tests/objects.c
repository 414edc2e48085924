/* The heap, the collector, and what goes through objects: `===` and printing. */

#include "../array.h"
#include "../collector.h"
#include "../equality.h"
#include "../heap.h"
#include "../show.h"
#include "check.h"

typedef struct node { kw_object header; int64_t value; struct node *next; } node;

static const size_t references[] = {offsetof(node, next)};

static const kw_attribute attributes[] = {
    {"value", offsetof(node, value), KW_INT},
    {"next", offsetof(node, next), KW_REFERENCE},
};

static const kw_class node_class = {
    .name = "node", .size = sizeof(node), .references = references, .reference_count = 1,
    .attributes = attributes, .attribute_count = 2,
};

/* Its values count from 0. Garbage is made between its nodes, so that they are scattered. */
static node *list(int64_t length) {
    void *roots[1] = {NULL};
    KW_ENTER(roots);
    while (length-- > 0) {
        kw_new_array(&kw_int_array_class, length % 100 == 0 ? 1000 : 1);
        node *first = kw_new(&node_class, sizeof *first);
        CHECK(first->value == 0 && !first->next);
        first->value = length;
        first->next = roots[0];
        roots[0] = first;
    }
    KW_LEAVE();
    return roots[0];
}

static void long_lists_survive_and_compare(void) {
    const int64_t length = 1000000;
    void *roots[2] = {list(length)};
    KW_ENTER(roots);
    roots[1] = list(length);
    kw_collect();
    node *last = roots[0];
    for (int64_t i = 0; i < length - 1; i++, last = last->next) CHECK(last->value == i);
    CHECK(kw_structurally_equal(roots[0], roots[1]));
    last->value++;
    CHECK(!kw_structurally_equal(roots[0], roots[1]));
    KW_LEAVE();
}

static void dead_cells_are_used_again(void) {
    void *roots[1] = {list(1)};
    KW_ENTER(roots);
    kw_collect();
    void *dead = kw_new(&node_class, sizeof(node));
    kw_collect();
    CHECK(dead != roots[0] && kw_new(&node_class, sizeof(node)) == dead);
    KW_LEAVE();
}

static void cycles_end(void) {
    void *roots[1] = {list(1)};
    KW_ENTER(roots);
    node *one = roots[0], *two = list(2);
    one->next = one;
    *two->next = (node){two->header, 0, two};
    CHECK(kw_structurally_equal(one, two));
    kw_put_object(&kw_text, two);
    CHECK(wrote("node{value: 0, next: node{value: 0, next: ...}}"));
    KW_LEAVE();
}

static void run_tests(void) {
    dead_cells_are_used_again();
    cycles_end();
    long_lists_survive_and_compare();
}
