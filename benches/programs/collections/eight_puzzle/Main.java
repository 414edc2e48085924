// Solves shuffled eight-puzzles by breadth-first search, with each board packed into one integer.
package eight_puzzle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

public class Main {
  static final int PUZZLES = 24;
  static final long GOAL = 0x876543210L;

  static class Rng {
    private long state;

    Rng(long seed) {
      this.state = seed;
    }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  static class Boards {
    static long tile(long board, int place) { return (board >> (4 * place)) & 15; }

    static int hole(long board) {
      int place = 0;
      while (Boards.tile(board, place) != 0) place++;
      return place;
    }

    // The board after the hole has moved, or the same board if the hole is at that edge.
    static long slide(long board, int hole, int direction) {
      int from = hole;
      if (direction == 0 && hole % 3 > 0) from = hole - 1;
      if (direction == 1 && hole % 3 < 2) from = hole + 1;
      if (direction == 2 && hole >= 3) from = hole - 3;
      if (direction == 3 && hole < 6) from = hole + 3;
      long tile = Boards.tile(board, from);
      return board - (tile << (4 * from)) + (tile << (4 * hole));
    }

    static long shuffled(Rng rng) {
      long board = GOAL;
      for (int i = 0; i < 500; i++) board = Boards.slide(board, Boards.hole(board), rng.next(4));
      return board;
    }
  }

  static class Solver {
    Set<Long> seen = new HashSet<Long>();
    Deque<Long> queue = new ArrayDeque<Long>();

    void offer(long board) {
      if (this.seen.add(board)) this.queue.addLast(board);
    }

    void expand(long board) {
      int hole = Boards.hole(board);
      for (int direction = 0; direction < 4; direction++) {
        long next = Boards.slide(board, hole, direction);
        if (next != board) this.offer(next);
      }
    }

    long solve(long start) {
      this.offer(start);
      for (long moves = 0; !this.queue.isEmpty(); moves++) {
        for (int left = this.queue.size(); left > 0; left--) {
          long board = this.queue.removeFirst();
          if (board == GOAL) return moves;
          this.expand(board);
        }
      }
      return -1;
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(15);
    long total = 0, longest = 0, seen = 0;
    for (int i = 0; i < PUZZLES; i++) {
      Solver solver = new Solver();
      long moves = solver.solve(Boards.shuffled(rng));
      total += moves;
      longest = Math.max(longest, moves);
      seen += solver.seen.size();
    }
    System.out.println("moves " + total + " longest " + longest);
    System.out.println("boards seen " + seen);
  }
}
