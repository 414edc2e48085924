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
    node *rest = NULL;
    while (length-- > 0) {
        KW_COLLECT_IF_DUE(rest);
        CHECK(KW_NEW_ARRAY(kw_int_array, length % 100 == 0 ? 1000 : 1, KW_AT(1, 1))->cells[0] == 0);
        node *first = kw_new(&node_class, sizeof *first);
        CHECK(first->value == 0 && !first->next);
        first->value = length;
        first->next = rest;
        rest = first;
    }
    return rest;
}

static void long_lists_survive_and_compare(void) {
    const int64_t length = 1000000;
    KW_ENTER(list(length), NULL);
    roots[1] = list(length);
    kw_collect(NULL, 0);
    node *last = roots[0];
    for (int64_t i = 0; i < length - 1; i++, last = last->next) CHECK(last->value == i);
    CHECK(kw_structurally_equal(roots[0], roots[1]));
    last->value++;
    CHECK(!kw_structurally_equal(roots[0], roots[1]));
    KW_LEAVE();
}

static void dead_cells_are_used_again(void) {
    KW_ENTER(list(1));
    kw_collect(NULL, 0);
    void *dead = kw_new(&node_class, sizeof(node));
    kw_collect(NULL, 0);
    CHECK(dead != roots[0] && kw_new(&node_class, sizeof(node)) == dead);
    KW_LEAVE();
}

/* A collection of the young objects does not look at the old one, and must have been told of the store. */
static void a_new_object_lives_while_an_old_one_holds_it(void) {
    KW_ENTER(list(1));
    kw_collect(NULL, 0);
    node *old = roots[0], *young = list(3);
    CHECK(kw_has_flag(old, KW_OLD) && !kw_has_flag(young, KW_OLD));
    KW_STORE(old, next, young);
    kw_collect(NULL, 0);
    list(100);
    CHECK(kw_structurally_equal(old->next, list(3)));
    KW_LEAVE();
}

/* The first stores are noted cell by cell, and after many the whole array is. */
static void new_objects_live_while_a_long_old_array_holds_them(void) {
    KW_ENTER(KW_NEW_ARRAY(kw_reference_array, 800, KW_AT(1, 1)));
    kw_reference_array *array = roots[0];
    for (int64_t count = 8; count <= 800; count *= 10) {
        kw_collect(NULL, 0);
        for (int64_t i = 0; i < count; i++) {
            node *young = kw_new(&node_class, sizeof *young);
            young->value = count + i;
            KW_STORE(array, cells[i], young);
        }
        CHECK(kw_has_flag(array, KW_OLD) == (count < 100));
        kw_collect(NULL, 0);
        list(1000);
        for (int64_t i = 0; i < count; i++) CHECK(((node *)array->cells[i])->value == count + i);
    }
    KW_LEAVE();
}

static void cycles_end(void) {
    KW_ENTER(list(1));
    node *one = roots[0], *two = list(2);
    KW_STORE(one, next, one);
    two->next->value = 0;
    KW_STORE(two->next, next, two);
    CHECK(kw_structurally_equal(one, two));
    kw_put_string(&kw_text, kw_show(two));
    CHECK(wrote("node{value: 0, next: node{value: 0, next: ...}}"));
    KW_LEAVE();
}

static void run_tests(void) {
    dead_cells_are_used_again();
    a_new_object_lives_while_an_old_one_holds_it();
    new_objects_live_while_a_long_old_array_holds_them();
    cycles_end();
    long_lists_survive_and_compare();
}
