// Differentiates, simplifies, measures, evaluates and prints random formulas, each with a generic visitor.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { FORMULAS = 12000, MODULUS = 1000003 };

static int64_t rng_state = 1684;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef enum { CONSTANT, VARIABLE, SUM, PRODUCT } Kind;
typedef struct Formula {
  Kind kind;
  int64_t value;
  const struct Formula *left, *right;
} Formula;

static Formula arena[1 << 16];
static size_t used;
static int64_t raw_nodes;

static const Formula *node(Kind kind, const Formula *left, const Formula *right) {
  arena[used] = (Formula){kind, 0, left, right};
  return &arena[used++];
}

static const Formula *constant(int64_t value) {
  arena[used] = (Formula){CONSTANT, value, NULL, NULL};
  return &arena[used++];
}

static int64_t max(int64_t a, int64_t b) { return a > b ? a : b; }
static bool is(const Formula *f, int64_t value) { return f->kind == CONSTANT && f->value == value; }

static int64_t evaluate(const Formula *f, int64_t x) {
  switch (f->kind) {
    case CONSTANT: return f->value;
    case VARIABLE: return x;
    case SUM: return (evaluate(f->left, x) + evaluate(f->right, x)) % MODULUS;
    default: return evaluate(f->left, x) * evaluate(f->right, x) % MODULUS;
  }
}

static const Formula *differentiate(const Formula *f) {
  if (f->kind < SUM) return constant(f->kind == VARIABLE);
  const Formula *left = differentiate(f->left), *right = differentiate(f->right);
  if (f->kind == SUM) return node(SUM, left, right);
  return node(SUM, node(PRODUCT, left, f->right), node(PRODUCT, f->left, right));
}

static const Formula *simplify(const Formula *f) {
  if (f->kind < SUM) return f;
  const Formula *left = simplify(f->left), *right = simplify(f->right);
  if (f->kind == SUM) {
    if (is(left, 0)) return right;
    if (is(right, 0)) return left;
  } else {
    if (is(left, 0) || is(right, 1)) return left;
    if (is(right, 0) || is(left, 1)) return right;
  }
  f = node(f->kind, left, right);
  return left->kind == CONSTANT && right->kind == CONSTANT ? constant(evaluate(f, 0)) : f;
}

static int64_t size_of(const Formula *f) { return f->kind < SUM ? 1 : size_of(f->left) + size_of(f->right) + 1; }
static int64_t depth_of(const Formula *f) { return f->kind < SUM ? 1 : max(depth_of(f->left), depth_of(f->right)) + 1; }

static void show(const Formula *f) {
  if (f->kind == CONSTANT) {
    printf("%" PRId64, f->value);
  } else if (f->kind == VARIABLE) {
    putchar('x');
  } else {
    if (f->kind == SUM) putchar('(');
    show(f->left);
    fputs(f->kind == SUM ? " + " : " * ", stdout);
    show(f->right);
    if (f->kind == SUM) putchar(')');
  }
}

static const Formula *derive(const Formula *f) {
  const Formula *raw = differentiate(f);
  raw_nodes += size_of(raw);
  return simplify(raw);
}

static const Formula *random_formula(int64_t depth) {
  if (depth == 0) return rng_next(2) == 0 ? node(VARIABLE, NULL, NULL) : constant(rng_next(10));
  const Formula *left = random_formula(depth - 1);
  const Formula *right = random_formula(max(0, depth - 1 - rng_next(3)));
  return node(rng_next(2) == 0 ? SUM : PRODUCT, left, right);
}

int main(void) {
  const Formula *sample = random_formula(4);
  printf("f(x) = ");
  show(sample);
  printf("\nf'(x) = ");
  show(derive(sample));
  int64_t nodes = 0, deepest = 0, checksum = 0;
  for (int i = 0; i < FORMULAS; i++) {
    used = 0;
    const Formula *derivative = derive(random_formula(10));
    nodes += size_of(derivative);
    deepest = max(deepest, depth_of(derivative));
    for (int64_t x = 1; x <= 4; x++) checksum = (checksum * 31 + evaluate(derivative, x)) % 1000000007;
  }
  printf("\nnodes %" PRId64 " simplified to %" PRId64 "\n", raw_nodes, nodes);
  printf("deepest %" PRId64 "\nchecksum %" PRId64 "\n", deepest, checksum);
  return 0;
}
