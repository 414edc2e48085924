// Aligns RNA strands with their mutants and folds them, by dynamic programming with a way back through each table.
package rna_strands;

public class Main {
  static final int STRANDS = 135;
  static final int LENGTH = 600, FOLDED = 200;
  static final int MATCH = 3, MISMATCH = -2, GAP_OPEN = -5, GAP_EXTEND = -1, IMPOSSIBLE = -1000000;
  static final int MIN_LOOP = 3;

  static class Rng {
    private long state;

    Rng(long seed) { this.state = seed; }

    int next(int bound) {
      this.state = this.state * 48271 % 2147483647;
      return (int) (this.state % bound);
    }
  }

  // The bases A, C, G and U are 0 to 3.
  static class Strand {
    private int[] bases = new int[2 * LENGTH];
    int length = 0;

    int at(int i) { return this.bases[i]; }

    void append(int base) {
      this.bases[this.length] = base;
      this.length++;
    }

    static Strand random(Rng rng) {
      Strand strand = new Strand();
      for (int i = 0; i < LENGTH; i++) strand.append(rng.next(4));
      return strand;
    }

    Strand mutant(Rng rng) {
      Strand copy = new Strand();
      for (int i = 0; i < this.length; i++) {
        int luck = rng.next(100);
        if (luck < 4) continue;
        if (luck < 8) copy.append(rng.next(4));
        copy.append(luck < 20 ? rng.next(4) : this.at(i));
      }
      return copy;
    }
  }

  static class Aligner {
    private Strand a, b;
    private int[][] best, gapInA, gapInB;

    Aligner(Strand a, Strand b) {
      this.a = a;
      this.b = b;
      this.best = new int[a.length + 1][b.length + 1];
      this.gapInA = new int[a.length + 1][b.length + 1];
      this.gapInB = new int[a.length + 1][b.length + 1];
    }

    int similarity(int i, int j) { return this.a.at(i - 1) == this.b.at(j - 1) ? MATCH : MISMATCH; }

    void fillEdges() {
      for (int i = 1; i <= this.a.length; i++) {
        this.best[i][0] = GAP_OPEN + (i - 1) * GAP_EXTEND;
        this.gapInA[i][0] = IMPOSSIBLE;
      }
      for (int j = 1; j <= this.b.length; j++) {
        this.best[0][j] = GAP_OPEN + (j - 1) * GAP_EXTEND;
        this.gapInB[0][j] = IMPOSSIBLE;
      }
    }

    void fillCell(int i, int j) {
      this.gapInA[i][j] = Math.max(this.best[i][j - 1] + GAP_OPEN, this.gapInA[i][j - 1] + GAP_EXTEND);
      this.gapInB[i][j] = Math.max(this.best[i - 1][j] + GAP_OPEN, this.gapInB[i - 1][j] + GAP_EXTEND);
      int paired = this.best[i - 1][j - 1] + this.similarity(i, j);
      this.best[i][j] = Math.max(paired, Math.max(this.gapInA[i][j], this.gapInB[i][j]));
    }

    int score() {
      this.fillEdges();
      for (int i = 1; i <= this.a.length; i++) {
        for (int j = 1; j <= this.b.length; j++) this.fillCell(i, j);
      }
      return this.best[this.a.length][this.b.length];
    }

    int countMatches() {
      int i = this.a.length, j = this.b.length, matches = 0;
      while (i > 0 && j > 0) {
        if (this.best[i][j] == this.gapInA[i][j]) {
          while (this.gapInA[i][j] != this.best[i][j - 1] + GAP_OPEN) j--;
          j--;
        } else if (this.best[i][j] == this.gapInB[i][j]) {
          while (this.gapInB[i][j] != this.best[i - 1][j] + GAP_OPEN) i--;
          i--;
        } else {
          if (this.similarity(i, j) == MATCH) matches++;
          i--;
          j--;
        }
      }
      return matches;
    }
  }

  // Finds the strongest nested pairs among the first bases. A cell is for the bases from i up to, but without, j.
  static class Folder {
    private Strand strand;
    private int[][] best = new int[FOLDED + 1][FOLDED + 1];

    Folder(Strand strand) { this.strand = strand; }

    int bond(int i, int k) {
      int x = this.strand.at(i), y = this.strand.at(k);
      if (x + y == 3) return x == 0 || y == 0 ? 2 : 3;
      return x + y == 5 ? 1 : 0;
    }

    int withPair(int i, int k, int j) {
      int bond = this.bond(i, k);
      return bond == 0 ? 0 : bond + this.best[i + 1][k] + this.best[k + 1][j];
    }

    void fillCell(int i, int j) {
      int strongest = this.best[i + 1][j];
      for (int k = i + MIN_LOOP + 1; k < j; k++) strongest = Math.max(strongest, this.withPair(i, k, j));
      this.best[i][j] = strongest;
    }

    int strength() {
      for (int i = FOLDED - 1; i >= 0; i--) {
        for (int j = i + 1; j <= FOLDED; j++) this.fillCell(i, j);
      }
      return this.best[0][FOLDED];
    }

    int countPairs(int i, int j) {
      if (this.best[i][j] == 0) return 0;
      if (this.best[i][j] == this.best[i + 1][j]) return this.countPairs(i + 1, j);
      int k = i + MIN_LOOP + 1;
      while (this.withPair(i, k, j) != this.best[i][j]) k++;
      return 1 + this.countPairs(i + 1, k) + this.countPairs(k + 1, j);
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(4505);
    int score = 0, matches = 0, strength = 0, pairs = 0;
    for (int i = 0; i < STRANDS; i++) {
      Strand strand = Strand.random(rng);
      Aligner aligner = new Aligner(strand, strand.mutant(rng));
      score += aligner.score();
      matches += aligner.countMatches();
      Folder folder = new Folder(strand);
      strength += folder.strength();
      pairs += folder.countPairs(0, FOLDED);
    }
    System.out.println("score " + score + ", matches " + matches);
    System.out.println("strength " + strength + ", pairs " + pairs);
  }
}
