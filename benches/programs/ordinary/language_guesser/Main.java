// Learns the letter statistics of invented languages, as pairs and in a trie, and guesses the language of short texts.
package language_guesser;

public class Main {
  static final int SAMPLES = 20000;
  static final int LANGUAGES = 5;
  static final String ALPHABET = " etaoinshrdlcumwfgypbvkjxqz";
  static final int LETTERS = 27;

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

  // After each letter, a language favours a few others.
  static class Language {
    int[][] favourites = new int[LETTERS][4];

    Language(Rng rng) {
      for (var row : this.favourites) {
        for (int i = 0; i < row.length; i++) row[i] = rng.next(LETTERS);
      }
    }

    String speak(Rng rng, int length) {
      String text = "";
      int letter = 0;
      for (int i = 0; i < length; i++) {
        letter = rng.next(4) == 0 ? this.favourites[letter][rng.next(4)] : rng.next(1 + rng.next(LETTERS));
        text += ALPHABET.charAt(letter);
      }
      return text;
    }
  }

  static abstract class Model {
    abstract void learn(String text);
    abstract double score(String text);

    int letterAt(String text, int i) {
      int code = text.charAt(i);
      return code == 32 ? 0 : code - 96;
    }
  }

  // Scores a text by the cosine between its pairs of letters and the learned ones, up to a constant factor.
  static class PairModel extends Model {
    long[][] counts = new long[LETTERS][LETTERS];
    long squares = 0;

    void learn(String text) {
      for (int i = 1; i < text.length(); i++) {
        long[] row = this.counts[this.letterAt(text, i - 1)];
        int letter = this.letterAt(text, i);
        this.squares += 2 * row[letter] + 1;
        row[letter]++;
      }
    }

    double score(String text) {
      long total = 0;
      for (int i = 1; i < text.length(); i++) total += this.counts[this.letterAt(text, i - 1)][this.letterAt(text, i)];
      return total / Math.sqrt(this.squares);
    }
  }

  static class TrieNode {
    static long made = 0;
    TrieNode[] children = new TrieNode[LETTERS];
    long count = 0;

    TrieNode grow(int letter) {
      if (this.children[letter] == null) {
        this.children[letter] = new TrieNode();
        TrieNode.made++;
      }
      this.children[letter].count++;
      return this.children[letter];
    }
  }

  // Scores a text by how well each run of up to three letters was predicted by its beginning.
  static class TrieModel extends Model {
    TrieNode root = new TrieNode();

    void learn(String text) {
      for (int start = 0; start + 3 <= text.length(); start++) {
        TrieNode node = this.root;
        node.count++;
        for (int i = 0; i < 3; i++) node = node.grow(this.letterAt(text, start + i));
      }
    }

    double scoreAt(String text, int start) {
      double total = 0.0;
      TrieNode node = this.root;
      for (int i = 0; i < 3; i++) {
        TrieNode child = node.children[this.letterAt(text, start + i)];
        if (child == null) break;
        total += (double) child.count / node.count;
        node = child;
      }
      return total;
    }

    double score(String text) {
      double total = 0.0;
      for (int start = 0; start + 3 <= text.length(); start++) total += this.scoreAt(text, start);
      return total;
    }
  }

  static class Guesser {
    Model[] models = new Model[LANGUAGES];
    long right = 0, checksum = 0;

    int guess(String text) {
      int best = 0;
      double bestScore = -1.0;
      for (int i = 0; i < LANGUAGES; i++) {
        double score = this.models[i].score(text);
        if (score > bestScore) {
          best = i;
          bestScore = score;
        }
      }
      return best;
    }

    void examine(String text, int truth) {
      int guess = this.guess(text);
      if (guess == truth) this.right++;
      this.checksum = (this.checksum * 7 + guess) % 1000000007;
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(1887);
    Language[] languages = new Language[LANGUAGES];
    Guesser byPairs = new Guesser(), byTrie = new Guesser();
    for (int i = 0; i < LANGUAGES; i++) {
      languages[i] = new Language(rng);
      byPairs.models[i] = new PairModel();
      byTrie.models[i] = new TrieModel();
      for (int page = 0; page < 40; page++) {
        String text = languages[i].speak(rng, 500);
        byPairs.models[i].learn(text);
        byTrie.models[i].learn(text);
      }
    }
    for (int sample = 0; sample < SAMPLES; sample++) {
      int truth = rng.next(LANGUAGES);
      String text = languages[truth].speak(rng, 40 + rng.next(80));
      byPairs.examine(text, truth);
      byTrie.examine(text, truth);
    }
    System.out.println("pairs: right " + byPairs.right + " checksum " + byPairs.checksum);
    System.out.println("trie: right " + byTrie.right + " checksum " + byTrie.checksum);
    System.out.println("trie nodes " + TrieNode.made);
  }
}
