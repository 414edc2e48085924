// Plays games of Reversi from random openings, between two players that search with alpha-beta pruning.
package reversi_duel;

public class Main {
  static final int GAMES = 8;
  static final int SIZE = 8, OPENING = 6, INFINITY = 1000000;
  static final int EMPTY = 0, BLACK = 1, WHITE = -1;
  static final int[] ROW_STEPS = {-1, -1, -1, 0, 0, 1, 1, 1};
  static final int[] COLUMN_STEPS = {-1, 0, 1, -1, 1, -1, 0, 1};
  static final int[][] WEIGHTS = {{50, -10, 6, 3}, {-10, -20, -2, -1}, {6, -2, 2, 1}, {3, -1, 1, 0}};

  static class Rng {
    private long state;

    Rng(long seed) { this.state = seed; }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  static class Move {
    final int row, column;

    Move(int row, int column) {
      this.row = row;
      this.column = column;
    }
  }

  static class MoveList {
    Move[] moves = new Move[40];
    int size = 0;

    void add(Move move) {
      this.moves[this.size] = move;
      this.size++;
    }
  }

  static class Board {
    private int[][] cells = new int[SIZE][SIZE];

    void setUp() {
      this.cells[3][3] = WHITE;
      this.cells[4][4] = WHITE;
      this.cells[3][4] = BLACK;
      this.cells[4][3] = BLACK;
    }

    Board copy() {
      Board board = new Board();
      for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) board.cells[row][column] = this.cells[row][column];
      }
      return board;
    }

    boolean holds(int row, int column, int side) {
      return row >= 0 && row < SIZE && column >= 0 && column < SIZE && this.cells[row][column] == side;
    }

    // How many discs a move would turn over in one direction.
    int captures(int row, int column, int direction, int side) {
      int count = 0;
      int r = row + ROW_STEPS[direction], c = column + COLUMN_STEPS[direction];
      while (this.holds(r, c, -side)) {
        r += ROW_STEPS[direction];
        c += COLUMN_STEPS[direction];
        count++;
      }
      return count > 0 && this.holds(r, c, side) ? count : 0;
    }

    boolean isLegal(int row, int column, int side) {
      if (this.cells[row][column] != EMPTY) return false;
      for (int direction = 0; direction < 8; direction++) {
        if (this.captures(row, column, direction, side) > 0) return true;
      }
      return false;
    }

    MoveList legalMoves(int side) {
      MoveList list = new MoveList();
      for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
          if (this.isLegal(row, column, side)) list.add(new Move(row, column));
        }
      }
      return list;
    }

    Board after(Move move, int side) {
      Board board = this.copy();
      board.cells[move.row][move.column] = side;
      for (int direction = 0; direction < 8; direction++) {
        int count = this.captures(move.row, move.column, direction, side);
        for (int i = 1; i <= count; i++) {
          board.cells[move.row + i * ROW_STEPS[direction]][move.column + i * COLUMN_STEPS[direction]] = side;
        }
      }
      return board;
    }

    int lead() {
      int total = 0;
      for (int[] row : this.cells) {
        for (int cell : row) total += cell;
      }
      return total;
    }

    int position() {
      int total = 0;
      for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
          total += this.cells[row][column] * WEIGHTS[Math.min(row, 7 - row)][Math.min(column, 7 - column)];
        }
      }
      return total;
    }
  }

  static class Player {
    private final int side, depth;
    int nodes = 0;

    Player(int side, int depth) {
      this.side = side;
      this.depth = depth;
    }

    int search(Board board, int side, int depth, int alpha, int beta, boolean passed) {
      this.nodes++;
      if (depth == 0) return side * board.position();
      MoveList list = board.legalMoves(side);
      if (list.size == 0) {
        return passed ? side * board.lead() * 1000 : -this.search(board, -side, depth, -beta, -alpha, true);
      }
      for (int i = 0; i < list.size && alpha < beta; i++) {
        alpha = Math.max(alpha, -this.search(board.after(list.moves[i], side), -side, depth - 1, -beta, -alpha, false));
      }
      return alpha;
    }

    Move choose(Board board, MoveList list) {
      Move best = list.moves[0];
      int alpha = -INFINITY;
      for (int i = 0; i < list.size; i++) {
        Board next = board.after(list.moves[i], this.side);
        int value = -this.search(next, -this.side, this.depth - 1, -INFINITY, -alpha, false);
        if (value > alpha) {
          alpha = value;
          best = list.moves[i];
        }
      }
      return best;
    }
  }

  static class Duel {
    private Rng rng = new Rng(4606);
    Player black = new Player(BLACK, 5), white = new Player(WHITE, 4);

    int playGame() {
      Board board = new Board();
      board.setUp();
      int side = BLACK, passes = 0;
      for (int turn = 0; passes < 2; turn++) {
        MoveList list = board.legalMoves(side);
        if (list.size == 0) {
          passes++;
        } else {
          passes = 0;
          Player player = side == BLACK ? this.black : this.white;
          Move move = turn < OPENING ? list.moves[this.rng.next(list.size)] : player.choose(board, list);
          board = board.after(move, side);
        }
        side = -side;
      }
      return board.lead();
    }
  }

  public static void main(String[] args) {
    Duel duel = new Duel();
    int wins = 0, lead = 0;
    for (int game = 0; game < GAMES; game++) {
      int result = duel.playGame();
      if (result > 0) wins++;
      lead += result;
    }
    System.out.println("black wins " + wins + " of " + GAMES + ", leading by " + lead);
    System.out.println("black nodes " + duel.black.nodes);
    System.out.println("white nodes " + duel.white.nodes);
  }
}
