// Keeps the bookings of a meeting room in a generic AVL tree, sorted by day and hour.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { REQUESTS = 2300000, DAYS = 3000 };

static int64_t rng_state = 365;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct { int64_t day, hour; } Slot;
typedef struct Node {
  Slot key;
  int64_t value, height;
  struct Node *left, *right;
} Node;

static Node pool[DAYS * 12], *free_nodes;
static int64_t pool_used, count, checksum;

static int compare(Slot a, Slot b) {
  if (a.day != b.day) return a.day < b.day ? -1 : 1;
  return (a.hour > b.hour) - (a.hour < b.hour);
}

static int64_t height(const Node *n) { return n ? n->height : 0; }
static int64_t tilt(const Node *n) { return height(n->left) - height(n->right); }

static Node *measure(Node *n) {
  int64_t l = height(n->left), r = height(n->right);
  n->height = 1 + (l > r ? l : r);
  return n;
}

static Node *rotate_left(Node *n) {
  Node *top = n->right;
  n->right = top->left;
  top->left = measure(n);
  return measure(top);
}

static Node *rotate_right(Node *n) {
  Node *top = n->left;
  n->left = top->right;
  top->right = measure(n);
  return measure(top);
}

static Node *balance(Node *n) {
  int64_t t = tilt(n);
  if (t > 1) {
    if (tilt(n->left) < 0) n->left = rotate_left(n->left);
    return rotate_right(n);
  }
  if (t < -1) {
    if (tilt(n->right) > 0) n->right = rotate_right(n->right);
    return rotate_left(n);
  }
  return measure(n);
}

static Node *insert(Node *n, Slot key, int64_t value) {
  if (!n) {
    n = free_nodes;
    if (n) free_nodes = n->left;
    else n = &pool[pool_used++];
    *n = (Node){key, value, 1, NULL, NULL};
    count++;
    return n;
  }
  int order = compare(key, n->key);
  if (order < 0) n->left = insert(n->left, key, value);
  else if (order > 0) n->right = insert(n->right, key, value);
  else n->value = value;
  return balance(n);
}

static Node *erase(Node *n, Slot key) {
  if (!n) return NULL;
  int order = compare(key, n->key);
  if (order < 0) {
    n->left = erase(n->left, key);
  } else if (order > 0) {
    n->right = erase(n->right, key);
  } else if (!n->left || !n->right) {
    Node *child = n->left ? n->left : n->right;
    n->left = free_nodes;
    free_nodes = n;
    count--;
    return child;
  } else {
    Node *successor = n->right;
    while (successor->left) successor = successor->left;
    n->key = successor->key;
    n->value = successor->value;
    n->right = erase(n->right, successor->key);
  }
  return balance(n);
}

static int64_t lookup(const Node *n, Slot key) {
  while (n) {
    int order = compare(key, n->key);
    if (order == 0) return n->value;
    n = order < 0 ? n->left : n->right;
  }
  return 0;
}

static void review(const Node *n, Slot low, Slot high) {
  if (!n) return;
  bool after_low = compare(n->key, low) >= 0, before_high = compare(n->key, high) <= 0;
  if (after_low) review(n->left, low, high);
  if (after_low && before_high) checksum = (checksum * 31 + n->key.hour * n->value) % 1000000007;
  if (before_high) review(n->right, low, high);
}

int main(void) {
  Node *root = NULL;
  int64_t clashes = 0;
  for (int i = 0; i < REQUESTS; i++) {
    Slot slot;
    slot.day = rng_next(DAYS);
    slot.hour = 8 + rng_next(12);
    int64_t request = rng_next(8);
    if (request == 0) {
      review(root, (Slot){slot.day, 0}, (Slot){slot.day + 1, 23});
    } else if (request <= 3) {
      root = erase(root, slot);
    } else {
      int64_t present = lookup(root, slot);
      if (present > 0) clashes++;
      root = insert(root, slot, present + 1 + rng_next(9));
    }
  }
  printf("bookings %" PRId64 " height %" PRId64 "\n", count, height(root));
  printf("clashes %" PRId64 "\nchecksum %" PRId64 "\n", clashes, checksum);
  return 0;
}
