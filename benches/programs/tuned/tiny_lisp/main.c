// Reads and evaluates programs of a tiny Lisp with closures, lists and chained environments.
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RUNS = 4600 };
static const char PRELUDE[] = "(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))"
                              "(define range (lambda (a b) (if (< a b) (cons a (range (+ a 1) b)) nil)))"
                              "(define map (lambda (f l) (if l (cons (f (car l)) (map f (cdr l))) nil)))"
                              "(define sum (lambda (l) (if l (+ (car l) (sum (cdr l))) 0)))"
                              "(define scale (lambda (k) (lambda (x) (* k x))))";
enum { ADD, SUBTRACT, MULTIPLY, LESS, CONS, CAR, CDR, PRIMITIVE_COUNT };
static const char *const PRIMITIVES[] = {"+", "-", "*", "<", "cons", "car", "cdr"};

static int64_t rng_state = 1958;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

typedef struct Value Value;
struct Value {
  enum { NUM, SYMBOL, PAIR, CLOSURE, PRIMITIVE, BINDING } kind;
  union {
    int64_t number;
    struct { char name[16]; Value *global; };
    struct { Value *head, *tail; };
    struct { Value *parameters, *body, *scope; };
    struct { Value *symbol, *value, *outer; };
  };
};

// The arena is emptied before each run.
static Value arena[1 << 16], symbols[64], primitives[PRIMITIVE_COUNT];
static size_t used, symbol_count;
static Value *sym_if, *sym_lambda, *sym_define;
static int64_t calls;

static Value *make(int kind) {
  arena[used].kind = kind;
  return &arena[used++];
}

static Value *num(int64_t n) {
  Value *v = make(NUM);
  v->number = n;
  return v;
}

static Value *cons(Value *head, Value *tail) {
  Value *v = make(PAIR);
  v->head = head;
  v->tail = tail;
  return v;
}

static Value *intern(const char *name) {
  for (size_t i = symbol_count; i-- > 0;)
    if (!strcmp(symbols[i].name, name)) return &symbols[i];
  Value *s = &symbols[symbol_count++];
  s->kind = SYMBOL;
  strcpy(s->name, name);
  return s;
}

static Value *eval(Value *v, Value *scope);

static Value *eval_each(Value *list, Value *scope) {
  Value *first = eval(list->head, scope);
  return cons(first, list->tail ? eval_each(list->tail, scope) : NULL);
}

static Value *apply(Value *f, Value *args) {
  if (f->kind == CLOSURE) {
    calls++;
    Value *inner = f->scope;
    for (Value *p = f->parameters; p; p = p->tail, args = args->tail) {
      Value *b = make(BINDING);
      b->symbol = p->head;
      b->value = args->head;
      b->outer = inner;
      inner = b;
    }
    return eval(f->body, inner);
  }
  if (f->kind != PRIMITIVE) {
    fputs("not a function\n", stderr);
    exit(1);
  }
  switch (f->number) {
    case ADD: return num(args->head->number + args->tail->head->number);
    case SUBTRACT: return num(args->head->number - args->tail->head->number);
    case MULTIPLY: return num(args->head->number * args->tail->head->number);
    case LESS: return args->head->number < args->tail->head->number ? f : NULL;
    case CONS: return cons(args->head, args->tail->head);
    case CAR: return args->head->head;
    default: return args->head->tail;
  }
}

static Value *eval(Value *v, Value *scope) {
  if (v->kind == SYMBOL) {
    for (Value *b = scope; b; b = b->outer)
      if (b->symbol == v) return b->value;
    return v->global;
  }
  if (v->kind != PAIR) return v;
  Value *rest = v->tail;
  if (v->head == sym_if) return eval(eval(rest->head, scope) ? rest->tail->head : rest->tail->tail->head, scope);
  if (v->head == sym_lambda) {
    Value *closure = make(CLOSURE);
    closure->parameters = rest->head;
    closure->body = rest->tail->head;
    closure->scope = scope;
    return closure;
  }
  if (v->head == sym_define) {
    rest->head->global = eval(rest->tail->head, scope);
    return rest->head;
  }
  Value *f = eval(v->head, scope);
  return apply(f, eval_each(rest, scope));
}

static const char *cursor;
static char token[16];

static void next_token(void) {
  while (*cursor == ' ') cursor++;
  size_t length = strcspn(cursor, " ()");
  if (length == 0) length = 1;
  memcpy(token, cursor, length);
  token[length] = 0;
  cursor += length;
}

static Value *read_rest(void);

static Value *read_value(void) {
  if (token[0] == '(') return read_rest();
  return isdigit((unsigned char)token[0]) ? num(atoll(token)) : intern(token);
}

static Value *read_rest(void) {
  next_token();
  if (token[0] == ')') return NULL;
  Value *head = read_value();
  return cons(head, read_rest());
}

int main(void) {
  sym_if = intern("if");
  sym_lambda = intern("lambda");
  sym_define = intern("define");
  for (int i = 0; i < PRIMITIVE_COUNT; i++) {
    primitives[i] = (Value){.kind = PRIMITIVE, .number = i};
    intern(PRIMITIVES[i])->global = &primitives[i];
  }
  int64_t checksum = 0;
  for (int run = 0; run < RUNS; run++) {
    char source[1024];
    int64_t n = 10 + rng_next(6), k = rng_next(100), length = 100 + rng_next(200);
    snprintf(source, sizeof source, "%s(+ (fib %" PRId64 ") (sum (map (scale %" PRId64 ") (range 0 %" PRId64 "))))", PRELUDE, n, k, length);
    used = 0;
    cursor = source;
    Value *result;
    do {
      next_token();
      result = eval(read_value(), NULL);
    } while (*cursor);
    checksum = (checksum * 31 + result->number) % 1000000007;
  }
  printf("calls %" PRId64 "\nchecksum %" PRId64 "\n", calls, checksum);
  return 0;
}
