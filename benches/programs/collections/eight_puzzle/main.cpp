// Solves shuffled eight-puzzles by breadth-first search, with each board packed into one integer.
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <deque>
#include <unordered_set>

constexpr int PUZZLES = 24;
constexpr int64_t GOAL = 0x876543210;

static int64_t rng_state = 15;

static int64_t rng_next(int64_t bound) {
  rng_state = rng_state * 48271 % 2147483647;
  return rng_state % bound;
}

static int64_t tile_at(int64_t board, int64_t place) { return (board >> (4 * place)) & 15; }

static int64_t hole_of(int64_t board) {
  int64_t place = 0;
  while (tile_at(board, place) != 0) place++;
  return place;
}

static int64_t slide(int64_t board, int64_t hole, int64_t direction) {
  int64_t from = hole;
  if (direction == 0 && hole % 3 > 0) from = hole - 1;
  if (direction == 1 && hole % 3 < 2) from = hole + 1;
  if (direction == 2 && hole >= 3) from = hole - 3;
  if (direction == 3 && hole < 6) from = hole + 3;
  int64_t tile = tile_at(board, from);
  return board - (tile << (4 * from)) + (tile << (4 * hole));
}

static int64_t solve(int64_t start, std::unordered_set<int64_t> &seen) {
  std::deque<int64_t> queue{start};
  seen.insert(start);
  for (int64_t moves = 0; !queue.empty(); moves++) {
    for (size_t left = queue.size(); left > 0; left--) {
      int64_t board = queue.front();
      queue.pop_front();
      if (board == GOAL) return moves;
      int64_t hole = hole_of(board);
      for (int64_t direction = 0; direction < 4; direction++) {
        int64_t next = slide(board, hole, direction);
        if (next != board && seen.insert(next).second) queue.push_back(next);
      }
    }
  }
  return -1;
}

int main() {
  int64_t total = 0, longest = 0, boards = 0;
  for (int i = 0; i < PUZZLES; i++) {
    int64_t board = GOAL;
    for (int j = 0; j < 500; j++) board = slide(board, hole_of(board), rng_next(4));
    std::unordered_set<int64_t> seen;
    int64_t moves = solve(board, seen);
    total += moves;
    longest = std::max(longest, moves);
    boards += seen.size();
  }
  std::printf("moves %" PRId64 " longest %" PRId64 "\nboards seen %" PRId64 "\n", total, longest, boards);
}
