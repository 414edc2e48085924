// Plays games of Reversi from random openings, between two players that search with alpha-beta pruning.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

enum { GAMES = 8, SIZE = 8, OPENING = 6, INFINITE = 1000000, MAX_MOVES = 40 };
enum { EMPTY = 0, BLACK = 1, WHITE = -1 };

static const int ROW_STEPS[8] = {-1, -1, -1, 0, 0, 1, 1, 1};
static const int COLUMN_STEPS[8] = {-1, 0, 1, -1, 1, -1, 0, 1};
static const int WEIGHTS[4][4] = {{50, -10, 6, 3}, {-10, -20, -2, -1}, {6, -2, 2, 1}, {3, -1, 1, 0}};

static int64_t rng_state = 4606;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { int row, column; } Move;
typedef struct { int8_t cells[SIZE][SIZE]; } Board;
typedef struct { int side, depth; int64_t nodes; } Player;

static int min(int a, int b) { return a < b ? a : b; }

static bool holds(const Board *b, int row, int column, int side) {
  return row >= 0 && row < SIZE && column >= 0 && column < SIZE && b->cells[row][column] == side;
}

// How many discs a move would turn over in one direction.
static int captures(const Board *b, int row, int column, int direction, int side) {
  int count = 0, r = row + ROW_STEPS[direction], c = column + COLUMN_STEPS[direction];
  for (; holds(b, r, c, -side); r += ROW_STEPS[direction], c += COLUMN_STEPS[direction]) count++;
  return count > 0 && holds(b, r, c, side) ? count : 0;
}

static bool is_legal(const Board *b, int row, int column, int side) {
  if (b->cells[row][column] != EMPTY) return false;
  for (int direction = 0; direction < 8; direction++) {
    if (captures(b, row, column, direction, side) > 0) return true;
  }
  return false;
}

static int legal_moves(const Board *b, int side, Move *moves) {
  int count = 0;
  for (int row = 0; row < SIZE; row++) {
    for (int column = 0; column < SIZE; column++) {
      if (is_legal(b, row, column, side)) moves[count++] = (Move){row, column};
    }
  }
  return count;
}

static Board after(const Board *b, Move move, int side) {
  Board next = *b;
  next.cells[move.row][move.column] = (int8_t)side;
  for (int direction = 0; direction < 8; direction++) {
    int count = captures(b, move.row, move.column, direction, side);
    for (int i = 1; i <= count; i++) {
      next.cells[move.row + i * ROW_STEPS[direction]][move.column + i * COLUMN_STEPS[direction]] = (int8_t)side;
    }
  }
  return next;
}

static int lead(const Board *b) {
  int total = 0;
  for (int row = 0; row < SIZE; row++) {
    for (int column = 0; column < SIZE; column++) total += b->cells[row][column];
  }
  return total;
}

static int position(const Board *b) {
  int total = 0;
  for (int row = 0; row < SIZE; row++) {
    for (int column = 0; column < SIZE; column++) {
      total += b->cells[row][column] * WEIGHTS[min(row, 7 - row)][min(column, 7 - column)];
    }
  }
  return total;
}

static int search(Player *p, const Board *b, int side, int depth, int alpha, int beta, bool passed) {
  p->nodes++;
  if (depth == 0) return side * position(b);
  Move moves[MAX_MOVES];
  int count = legal_moves(b, side, moves);
  if (count == 0) return passed ? side * lead(b) * 1000 : -search(p, b, -side, depth, -beta, -alpha, true);
  for (int i = 0; i < count && alpha < beta; i++) {
    Board next = after(b, moves[i], side);
    int value = -search(p, &next, -side, depth - 1, -beta, -alpha, false);
    if (value > alpha) alpha = value;
  }
  return alpha;
}

static Move choose(Player *p, const Board *b, const Move *moves, int count) {
  Move best = moves[0];
  int alpha = -INFINITE;
  for (int i = 0; i < count; i++) {
    Board next = after(b, moves[i], p->side);
    int value = -search(p, &next, -p->side, p->depth - 1, -INFINITE, -alpha, false);
    if (value > alpha) {
      alpha = value;
      best = moves[i];
    }
  }
  return best;
}

static int play_game(Player *black, Player *white) {
  Board board = {.cells = {[3] = {[3] = WHITE, BLACK}, [4] = {[3] = BLACK, WHITE}}};
  for (int turn = 0, side = BLACK, passes = 0; passes < 2; turn++, side = -side) {
    Move moves[MAX_MOVES];
    int count = legal_moves(&board, side, moves);
    if (count == 0) {
      passes++;
    } else {
      passes = 0;
      Move move = turn < OPENING ? moves[rng_next(count)] : choose(side == BLACK ? black : white, &board, moves, count);
      board = after(&board, move, side);
    }
  }
  return lead(&board);
}

int main(void) {
  Player black = {BLACK, 5, 0}, white = {WHITE, 4, 0};
  int wins = 0, total = 0;
  for (int game = 0; game < GAMES; game++) {
    int result = play_game(&black, &white);
    wins += result > 0;
    total += result;
  }
  printf("black wins %d of %d, leading by %d\n", wins, GAMES, total);
  printf("black nodes %" PRId64 "\n", black.nodes);
  printf("white nodes %" PRId64 "\n", white.nodes);
  return 0;
}
