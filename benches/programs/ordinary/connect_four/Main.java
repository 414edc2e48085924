// Plays games of Connect Four between two players who search with alpha-beta pruning, from random openings.
package connect_four;

public class Main {
  static final int GAMES = 20, OPENING = 4;
  static final int COLUMNS = 7, ROWS = 6;
  static final int EMPTY = 0, RED = 1, YELLOW = 2;
  static final int WIN = 100000;
  static final int[] CENTRE_FIRST = {3, 2, 4, 1, 5, 0, 6};

  // The worth of four cells in a line that hold this many discs of one colour, and none of the other.
  static final int[] WORTH = {0, 1, 6, 30, 0};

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

  static int opponent(int colour) {
    return colour == RED ? YELLOW : RED;
  }

  static class Board {
    private int[][] cells = new int[COLUMNS][ROWS];
    private int[] heights = new int[COLUMNS];
    int discs = 0;

    boolean canPlay(int column) { return this.heights[column] < ROWS; }
    boolean isFull() { return this.discs == COLUMNS * ROWS; }

    void drop(int column, int colour) {
      this.cells[column][this.heights[column]] = colour;
      this.heights[column]++;
      this.discs++;
    }

    void undo(int column) {
      this.heights[column]--;
      this.cells[column][this.heights[column]] = EMPTY;
      this.discs--;
    }

    boolean holds(int x, int y, int colour) {
      return x >= 0 && x < COLUMNS && y >= 0 && y < ROWS && this.cells[x][y] == colour;
    }

    boolean makesFour(int x, int y, int dx, int dy) {
      int colour = this.cells[x][y], ahead = 1, behind = 1;
      while (this.holds(x + ahead * dx, y + ahead * dy, colour)) ahead++;
      while (this.holds(x - behind * dx, y - behind * dy, colour)) behind++;
      return ahead + behind - 1 >= 4;
    }

    boolean wonAt(int x) {
      int y = this.heights[x] - 1;
      return this.makesFour(x, y, 1, 0) || this.makesFour(x, y, 0, 1)
        || this.makesFour(x, y, 1, 1) || this.makesFour(x, y, 1, -1);
    }

    int lineWorth(int x, int y, int dx, int dy, int colour) {
      int mine = 0, theirs = 0;
      for (int i = 0; i < 4; i++) {
        int cell = this.cells[x + i * dx][y + i * dy];
        if (cell == colour) mine++;
        else if (cell != EMPTY) theirs++;
      }
      if (mine > 0 && theirs > 0) return 0;
      return WORTH[mine] - WORTH[theirs];
    }

    int evaluate(int colour) {
      int score = 0;
      for (int x = 0; x < COLUMNS; x++) {
        for (int y = 0; y < ROWS; y++) {
          if (y + 3 < ROWS) score += this.lineWorth(x, y, 0, 1, colour);
          if (x + 3 >= COLUMNS) continue;
          score += this.lineWorth(x, y, 1, 0, colour);
          score += this.lineWorth(x, y, 1, y < 3 ? 1 : -1, colour);
        }
      }
      return score;
    }
  }

  static class Player {
    int colour, depth;
    int positions = 0, wins = 0;

    Player(int colour, int depth) {
      this.colour = colour;
      this.depth = depth;
    }

    int scoreMove(Board board, int column, int colour, int depth, int alpha, int beta) {
      this.positions++;
      board.drop(column, colour);
      int score = board.wonAt(column) ? WIN + depth : -this.search(board, opponent(colour), depth - 1, -beta, -alpha);
      board.undo(column);
      return score;
    }

    int search(Board board, int colour, int depth, int alpha, int beta) {
      if (board.isFull()) return 0;
      if (depth == 0) return board.evaluate(colour);
      for (var column : CENTRE_FIRST) {
        if (!board.canPlay(column)) continue;
        alpha = Math.max(alpha, this.scoreMove(board, column, colour, depth, alpha, beta));
        if (alpha >= beta) break;
      }
      return alpha;
    }

    int choose(Board board) {
      int best = -1, alpha = -2 * WIN;
      for (var column : CENTRE_FIRST) {
        if (!board.canPlay(column)) continue;
        int score = this.scoreMove(board, column, this.colour, this.depth, alpha, 2 * WIN);
        if (score > alpha) {
          alpha = score;
          best = column;
        }
      }
      return best;
    }
  }

  static class Match {
    Player red = new Player(RED, 5), yellow = new Player(YELLOW, 6);
    private Rng rng = new Rng(1974);
    int moves = 0, checksum = 0;

    void playGame() {
      Board board = new Board();
      while (!board.isFull()) {
        Player player = board.discs % 2 == 0 ? this.red : this.yellow;
        int column = board.discs < OPENING ? this.rng.next(COLUMNS) : player.choose(board);
        board.drop(column, player.colour);
        this.moves++;
        this.checksum = (this.checksum * 7 + column) % 1000003;
        if (board.wonAt(column)) {
          player.wins++;
          return;
        }
      }
    }
  }

  public static void main(String[] args) {
    Match match = new Match();
    for (int game = 0; game < GAMES; game++) match.playGame();
    System.out.println("red won " + match.red.wins + " after " + match.red.positions + " positions");
    System.out.println("yellow won " + match.yellow.wins + " after " + match.yellow.positions + " positions");
    System.out.println("moves " + match.moves + ", checksum " + match.checksum);
  }
}
