// Plays games of Connect Four between two players who search with alpha-beta pruning, from random openings.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { GAMES = 20, OPENING = 4, COLUMNS = 7, ROWS = 6, WIN = 100000 };
enum { EMPTY, RED, YELLOW };

static const int CENTRE_FIRST[COLUMNS] = {3, 2, 4, 1, 5, 0, 6};

// The worth of four cells in a line that hold this many discs of one colour, and none of the other.
static const int WORTH[] = {0, 1, 6, 30, 0};

static int64_t rng_state = 1974;

static int rng_next(int bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return (int)(rng_state % bound);
}

typedef struct { int cells[COLUMNS][ROWS], heights[COLUMNS], discs; } Board;
typedef struct { int colour, depth, positions, wins; } Player;

static int opponent(int colour) { return colour == RED ? YELLOW : RED; }
static bool can_play(const Board *b, int column) { return b->heights[column] < ROWS; }
static bool is_full(const Board *b) { return b->discs == COLUMNS * ROWS; }

static void drop(Board *b, int column, int colour) {
  b->cells[column][b->heights[column]++] = colour;
  b->discs++;
}

static void undo(Board *b, int column) {
  b->cells[column][--b->heights[column]] = EMPTY;
  b->discs--;
}

static bool holds(const Board *b, int x, int y, int colour) {
  return x >= 0 && x < COLUMNS && y >= 0 && y < ROWS && b->cells[x][y] == colour;
}

static bool makes_four(const Board *b, int x, int y, int dx, int dy) {
  int colour = b->cells[x][y], ahead = 1, behind = 1;
  while (holds(b, x + ahead * dx, y + ahead * dy, colour)) ahead++;
  while (holds(b, x - behind * dx, y - behind * dy, colour)) behind++;
  return ahead + behind - 1 >= 4;
}

static bool won_at(const Board *b, int x) {
  int y = b->heights[x] - 1;
  return makes_four(b, x, y, 1, 0) || makes_four(b, x, y, 0, 1) || makes_four(b, x, y, 1, 1) ||
         makes_four(b, x, y, 1, -1);
}

static inline int line_worth(const Board *b, int x, int y, int dx, int dy, int colour) {
  int mine = 0, theirs = 0;
  for (int i = 0; i < 4; i++) {
    int cell = b->cells[x + i * dx][y + i * dy];
    if (cell == colour) mine++;
    else if (cell != EMPTY) theirs++;
  }
  if (mine > 0 && theirs > 0) return 0;
  return WORTH[mine] - WORTH[theirs];
}

static int evaluate(const Board *b, int colour) {
  int score = 0;
  for (int x = 0; x < COLUMNS; x++)
    for (int y = 0; y < ROWS; y++) {
      if (y + 3 < ROWS) score += line_worth(b, x, y, 0, 1, colour);
      if (x + 3 >= COLUMNS) continue;
      score += line_worth(b, x, y, 1, 0, colour);
      score += line_worth(b, x, y, 1, y < 3 ? 1 : -1, colour);
    }
  return score;
}

static int search(Player *p, Board *b, int colour, int depth, int alpha, int beta);

static int score_move(Player *p, Board *b, int column, int colour, int depth, int alpha, int beta) {
  p->positions++;
  drop(b, column, colour);
  int score = won_at(b, column) ? WIN + depth : -search(p, b, opponent(colour), depth - 1, -beta, -alpha);
  undo(b, column);
  return score;
}

static int search(Player *p, Board *b, int colour, int depth, int alpha, int beta) {
  if (is_full(b)) return 0;
  if (depth == 0) return evaluate(b, colour);
  for (int i = 0; i < COLUMNS; i++) {
    if (!can_play(b, CENTRE_FIRST[i])) continue;
    int score = score_move(p, b, CENTRE_FIRST[i], colour, depth, alpha, beta);
    if (score > alpha) alpha = score;
    if (alpha >= beta) break;
  }
  return alpha;
}

static int choose(Player *p, Board *b) {
  int best = -1, alpha = -2 * WIN;
  for (int i = 0; i < COLUMNS; i++) {
    if (!can_play(b, CENTRE_FIRST[i])) continue;
    int score = score_move(p, b, CENTRE_FIRST[i], p->colour, p->depth, alpha, 2 * WIN);
    if (score > alpha) {
      alpha = score;
      best = CENTRE_FIRST[i];
    }
  }
  return best;
}

int main(void) {
  Player red = {RED, 5, 0, 0}, yellow = {YELLOW, 6, 0, 0};
  int moves = 0, checksum = 0;
  for (int game = 0; game < GAMES; game++) {
    Board board = {0};
    while (!is_full(&board)) {
      Player *player = board.discs % 2 == 0 ? &red : &yellow;
      int column = board.discs < OPENING ? rng_next(COLUMNS) : choose(player, &board);
      drop(&board, column, player->colour);
      moves++;
      checksum = (checksum * 7 + column) % 1000003;
      if (won_at(&board, column)) {
        player->wins++;
        break;
      }
    }
  }
  printf("red won %d after %d positions\n", red.wins, red.positions);
  printf("yellow won %d after %d positions\n", yellow.wins, yellow.positions);
  printf("moves %d, checksum %d\n", moves, checksum);
  return 0;
}
