// Plays Kalah between a plain minimax player and a Monte Carlo player, on positions that are copied at each move.
package kalah_match;

import java.util.Arrays;

public class Main {
  static final int GAMES = 150;
  static final int PITS = 6, HOLES = 14;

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

  // Side 0 has the pits 0 to 5 and the store 6; side 1 has the pits 7 to 12 and the store 13.
  static class Position {
    private final int[] seeds;
    final int side;

    Position(int[] seeds, int side) {
      this.seeds = seeds;
      this.side = side;
    }

    static Position start() {
      int[] seeds = new int[HOLES];
      for (int i = 0; i < HOLES; i++) seeds[i] = i % 7 == PITS ? 0 : 4;
      return new Position(seeds, 0);
    }

    boolean canSow(int pit) { return this.seeds[7 * this.side + pit] > 0; }
    boolean isOver() { return this.inPits(0) == 0 || this.inPits(1) == 0; }

    int inPits(int side) {
      int total = 0;
      for (int pit = 0; pit < PITS; pit++) total += this.seeds[7 * side + pit];
      return total;
    }

    int lead(int side) {
      int lead = this.seeds[6] - this.seeds[13];
      if (this.isOver()) lead += this.inPits(0) - this.inPits(1);
      return side == 0 ? lead : -lead;
    }

    Position sow(int pit) {
      int[] next = Arrays.copyOf(this.seeds, HOLES);
      int store = 7 * this.side + PITS;
      int hole = 7 * this.side + pit;
      int hand = next[hole];
      next[hole] = 0;
      while (hand > 0) {
        hole = (hole + 1) % HOLES;
        if (hole == 19 - store) continue;
        next[hole]++;
        hand--;
      }
      if (hole == store) return new Position(next, this.side);
      if (hole / 7 == this.side && next[hole] == 1 && next[12 - hole] > 0) {
        next[store] += 1 + next[12 - hole];
        next[hole] = 0;
        next[12 - hole] = 0;
      }
      return new Position(next, 1 - this.side);
    }
  }

  static abstract class Player {
    long positions = 0, wins = 0;

    abstract long judge(Position position, int side);

    Position move(Position position) {
      Position best = null;
      long bestScore = 0;
      for (int pit = 0; pit < PITS; pit++) {
        if (!position.canSow(pit)) continue;
        Position next = position.sow(pit);
        long score = this.judge(next, position.side);
        if (best == null || score > bestScore) {
          best = next;
          bestScore = score;
        }
      }
      return best;
    }
  }

  static class Minimax extends Player {
    long judge(Position position, int side) { return this.value(position, side, 4); }

    long value(Position position, int side, int depth) {
      this.positions++;
      if (depth == 0 || position.isOver()) return position.lead(side);
      boolean mine = position.side == side;
      long best = mine ? -100 : 100;
      for (int pit = 0; pit < PITS; pit++) {
        if (!position.canSow(pit)) continue;
        long score = this.value(position.sow(pit), side, depth - 1);
        best = mine ? Math.max(best, score) : Math.min(best, score);
      }
      return best;
    }
  }

  static class MonteCarlo extends Player {
    Rng rng = new Rng(48);

    long judge(Position position, int side) {
      long total = 0;
      for (int i = 0; i < 25; i++) total += this.playOut(position).lead(side);
      return total;
    }

    Position playOut(Position position) {
      while (!position.isOver()) {
        int pit = this.rng.next(PITS);
        while (!position.canSow(pit)) pit = (pit + 1) % PITS;
        position = position.sow(pit);
        this.positions++;
      }
      return position;
    }
  }

  public static void main(String[] args) {
    Player[] players = {new Minimax(), new MonteCarlo()};
    long margin = 0;
    for (int game = 0; game < GAMES; game++) {
      Position position = Position.start();
      while (!position.isOver()) position = players[(position.side + game) % 2].move(position);
      long lead = position.lead(game % 2);
      if (lead != 0) players[lead > 0 ? 0 : 1].wins++;
      margin += lead;
    }
    for (var player : players) System.out.println("wins " + player.wins + " positions " + player.positions);
    System.out.println("margin " + margin);
  }
}
