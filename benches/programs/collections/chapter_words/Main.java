// Counts the words of random chapters in maps, and merges the chapters into the counts of the whole book.
package chapter_words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class Main {
  static final int CHAPTERS = 110;
  static final int LINES = 2000;
  static final int VOCABULARY = 30000;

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

  static class Author {
    Rng rng = new Rng(8);
    List<String> words = new ArrayList<String>();

    Author() {
      for (int i = 0; i < VOCABULARY; i++) {
        String word = "";
        for (int n = 2 + this.rng.next(8); n > 0; n--) word += Character.toString(97 + this.rng.next(26));
        this.words.add(word);
      }
    }

    String word() {
      int limit = 1 + this.rng.next(VOCABULARY);
      limit = 1 + this.rng.next(limit);
      return this.words.get(this.rng.next(limit));
    }

    String line() {
      String text = this.word();
      for (int i = 1; i < 10; i++) text += " " + this.word();
      return text;
    }
  }

  static class Counter {
    Map<String, Long> counts = new HashMap<String, Long>();

    void add(String word, long times) {
      this.counts.put(word, this.counts.getOrDefault(word, 0L) + times);
    }

    void read(String line) {
      for (var word : line.split(" ")) this.add(word, 1);
    }

    void merge(Counter other) {
      for (var word : other.counts.keySet()) this.add(word, other.counts.get(word));
    }

    String commonest() {
      String best = "";
      long most = 0;
      for (var word : this.counts.keySet()) {
        long count = this.counts.get(word);
        if (count > most || (count == most && word.compareTo(best) < 0)) {
          best = word;
          most = count;
        }
      }
      return best + " " + most;
    }

    long squares() {
      long sum = 0;
      for (var count : this.counts.values()) sum += count * count;
      return sum;
    }
  }

  public static void main(String[] args) {
    Author author = new Author();
    Counter book = new Counter();
    long distinct = 0;
    for (int i = 0; i < CHAPTERS; i++) {
      Counter chapter = new Counter();
      for (int j = 0; j < LINES; j++) chapter.read(author.line());
      distinct += chapter.counts.size();
      book.merge(chapter);
    }
    System.out.println("distinct in chapters " + distinct + " in book " + book.counts.size());
    System.out.println("commonest " + book.commonest());
    System.out.println("squares " + book.squares());
  }
}
