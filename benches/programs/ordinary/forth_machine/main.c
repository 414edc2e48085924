// Compiles a small Forth program to instructions and runs them on a machine with two stacks.
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char source[] = ": gcd begin dup while swap over mod repeat drop ; "
  ": coprimes 0 swap 0 do 10000 random 1 + 10000 random 1 + gcd 1 = + loop ; "
  ": scatter 0 do 100000 random i ! loop ; "
  ": order dup @ over 1 + @ over over > if rot swap over ! 1 + ! else drop drop drop then ; "
  ": bubble dup 1 do dup i - 0 do i order loop loop drop ; "
  ": digest 0 swap 0 do 31 * i @ + 1000003 mod loop ; "
  ": fib dup 1 > if dup 1 - fib swap 2 - fib + then ; "
  ": start 500000 coprimes . 2500 dup scatter dup bubble digest . 32 fib . ;";

typedef enum {
  ADD, SUBTRACT, MULTIPLY, MOD, GREATER, EQUAL, DUP, DROP, SWAP, OVER, ROT, FETCH, STORE, INDEX, RANDOM, PRINT,
  RETURN, PUSH, CALL, JUMP, JUMP_IF_ZERO, DO, LOOP
} Op;

// The words for the first values of Op, in the same order.
static const char *const PRIMITIVES[] = {
  "+", "-", "*", "mod", ">", "=", "dup", "drop", "swap", "over", "rot", "@", "!", "i", "random", ".", ";"
};

static int64_t rng_state = 1970;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { Op op; int operand; } Instruction;

static Instruction code[512];
static const char *names[32];
static int size, addresses[32], defined, open_jumps[256], open_count;
static int64_t memory[4096];

static int emit(Op op, int operand) {
  code[size] = (Instruction){op, operand};
  return size++;
}

static int address_of(const char *name) {
  for (int i = 0; i < defined; i++)
    if (!strcmp(names[i], name)) return addresses[i];
  fprintf(stderr, "unknown word %s\n", name);
  exit(1);
}

static void compile_plain(const char *word) {
  for (Op op = ADD; op <= RETURN; op++)
    if (!strcmp(PRIMITIVES[op], word)) {
      emit(op, 0);
      return;
    }
  if (isdigit((unsigned char)*word)) emit(PUSH, atoi(word));
  else emit(CALL, address_of(word));
}

static void compile_word(const char *word) {
  if (!strcmp(word, "if") || !strcmp(word, "while")) {
    open_jumps[open_count++] = emit(JUMP_IF_ZERO, 0);
  } else if (!strcmp(word, "else")) {
    int test = open_jumps[open_count - 1];
    open_jumps[open_count - 1] = emit(JUMP, 0);
    code[test].operand = size;
  } else if (!strcmp(word, "then")) {
    code[open_jumps[--open_count]].operand = size;
  } else if (!strcmp(word, "begin")) {
    open_jumps[open_count++] = size;
  } else if (!strcmp(word, "repeat")) {
    int test = open_jumps[--open_count];
    emit(JUMP, open_jumps[--open_count]);
    code[test].operand = size;
  } else if (!strcmp(word, "do")) {
    open_jumps[open_count++] = emit(DO, 0) + 1;
  } else if (!strcmp(word, "loop")) {
    emit(LOOP, open_jumps[--open_count]);
  } else {
    compile_plain(word);
  }
}

static void compile(char *text) {
  for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
    if (!strcmp(word, ":")) {
      names[defined] = strtok(NULL, " ");
      addresses[defined++] = size;
    } else {
      compile_word(word);
    }
  }
}

static int64_t run(int next) {
  int64_t data[256] = {0}, returns[256] = {-1}, *d = data, *r = returns + 1, steps = 0, saved;
  while (next >= 0) {
    Instruction instruction = code[next++];
    steps++;
    switch (instruction.op) {
      case ADD: d--; d[-1] += d[0]; break;
      case SUBTRACT: d--; d[-1] -= d[0]; break;
      case MULTIPLY: d--; d[-1] *= d[0]; break;
      case MOD: d--; d[-1] %= d[0]; break;
      case GREATER: d--; d[-1] = d[-1] > d[0]; break;
      case EQUAL: d--; d[-1] = d[-1] == d[0]; break;
      case DUP: d[0] = d[-1]; d++; break;
      case DROP: d--; break;
      case SWAP: saved = d[-1]; d[-1] = d[-2]; d[-2] = saved; break;
      case OVER: d[0] = d[-2]; d++; break;
      case ROT: saved = d[-3]; d[-3] = d[-2]; d[-2] = d[-1]; d[-1] = saved; break;
      case FETCH: d[-1] = memory[d[-1]]; break;
      case STORE: d -= 2; memory[d[1]] = d[0]; break;
      case INDEX: *d++ = r[-1]; break;
      case RANDOM: d[-1] = rng_next((int)d[-1]); break;
      case PRINT: printf("result %" PRId64 "\n", *--d); break;
      case RETURN: next = (int)*--r; break;
      case PUSH: *d++ = instruction.operand; break;
      case CALL: *r++ = next; next = instruction.operand; break;
      case JUMP: next = instruction.operand; break;
      case JUMP_IF_ZERO: if (*--d == 0) next = instruction.operand; break;
      case DO: d -= 2; *r++ = d[0]; *r++ = d[1]; break;
      case LOOP:
        if (++r[-1] < r[-2]) next = instruction.operand;
        else r -= 2;
        break;
    }
  }
  return steps;
}

int main(void) {
  compile(source);
  int64_t steps = run(address_of("start"));
  printf("instructions %d, steps %" PRId64 "\n", size, steps);
  return 0;
}
