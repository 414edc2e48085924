// Counts the words and two-word phrases of made-up speeches, with a hand-made hash table, and finds the favourites.
package speech_phrases;

import java.util.Locale;

public class Main {
  static final int SENTENCES = 175000, VOCABULARY = 1500, BUCKETS = 4093;
  static final String[] SYLLABLES = {
    "ba", "con", "de", "fi", "gen", "la", "mo", "nu", "pro", "ri", "sta", "tion", "ver", "wo"
  };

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

  static class Speaker {
    private Rng rng = new Rng(1863);
    private String[] words = new String[VOCABULARY];

    Speaker() {
      for (int i = 0; i < VOCABULARY; i++) {
        String word = "";
        int syllables = i < 10 ? 1 : 2 + this.rng.next(3);
        for (int j = 0; j < syllables; j++) word += SYLLABLES[this.rng.next(SYLLABLES.length)];
        this.words[i] = word;
      }
    }

    // Early words are the common ones, and each word has a few that tend to follow it.
    int wordAfter(int previous) {
      if (this.rng.next(4) == 0) return this.rng.next(1 + this.rng.next(12));
      return (previous * 37 + this.rng.next(1 + this.rng.next(8)) * 101 + 11) % VOCABULARY;
    }

    String sentence() {
      int index = this.rng.next(VOCABULARY), length = 4 + this.rng.next(14);
      String text = this.words[index].substring(0, 1).toUpperCase(Locale.ROOT) + this.words[index].substring(1);
      for (int i = 1; i < length; i++) {
        index = this.wordAfter(index);
        text += (this.rng.next(9) == 0 ? ", " : " ") + this.words[index];
      }
      return text + (this.rng.next(7) == 0 ? "?" : ".");
    }
  }

  static class Phrase {
    Word first, second;
    int count = 1;
    Phrase next;

    Phrase(Word first, Word second, Phrase next) {
      this.first = first;
      this.second = second;
      this.next = next;
    }
  }

  static class Word {
    String text;
    int count = 0;
    Phrase phrases;
    Word next;

    Word(String text, Word next) {
      this.text = text;
      this.next = next;
    }

    void followedBy(Word other) {
      for (Phrase phrase = this.phrases; phrase != null; phrase = phrase.next) {
        if (phrase.second == other) {
          phrase.count++;
          return;
        }
      }
      this.phrases = new Phrase(this, other, this.phrases);
    }
  }

  static class Dictionary {
    private Word[] buckets = new Word[BUCKETS];
    Word[] words = new Word[VOCABULARY];
    int size = 0;

    int bucketOf(String text) {
      int hash = 0;
      for (int i = 0; i < text.length(); i++) hash = (hash * 31 + text.charAt(i)) & 0xFFFFFF;
      return hash % BUCKETS;
    }

    Word lookUp(String text) {
      int bucket = this.bucketOf(text);
      for (Word word = this.buckets[bucket]; word != null; word = word.next) {
        if (word.text.equals(text)) return word;
      }
      Word added = new Word(text, this.buckets[bucket]);
      this.buckets[bucket] = added;
      this.words[this.size] = added;
      this.size++;
      return added;
    }
  }

  static class Statistics {
    private Dictionary dictionary = new Dictionary();
    private Word previous;
    private int words = 0, letters = 0, questions = 0;

    void addWord(String text) {
      Word word = this.dictionary.lookUp(text.toLowerCase(Locale.ROOT));
      word.count++;
      this.words++;
      this.letters += text.length();
      if (this.previous != null) this.previous.followedBy(word);
      this.previous = word;
    }

    // A phrase does not run across punctuation.
    void read(String text) {
      int start = 0;
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (Character.isLetter(c)) continue;
        if (i > start) this.addWord(text.substring(start, i));
        if (c != ' ') this.previous = null;
        if (c == '?') this.questions++;
        start = i + 1;
      }
    }

    void reportWords() {
      Word best = this.dictionary.words[0];
      for (int i = 1; i < this.dictionary.size; i++) {
        if (this.dictionary.words[i].count > best.count) best = this.dictionary.words[i];
      }
      System.out.println("words " + this.words + ", letters " + this.letters + ", questions " + this.questions);
      System.out.println("different words " + this.dictionary.size + ", favourite " + best.text + " " + best.count);
    }

    void reportPhrases() {
      Phrase best = null;
      int different = 0, once = 0;
      for (int i = 0; i < this.dictionary.size; i++) {
        for (Phrase phrase = this.dictionary.words[i].phrases; phrase != null; phrase = phrase.next) {
          different++;
          if (phrase.count == 1) once++;
          if (best == null || phrase.count > best.count) best = phrase;
        }
      }
      System.out.println("different phrases " + different + ", said once " + once);
      System.out.println("favourite " + best.first.text + " " + best.second.text + " " + best.count);
    }
  }

  public static void main(String[] args) {
    Speaker speaker = new Speaker();
    Statistics statistics = new Statistics();
    for (int i = 0; i < SENTENCES; i++) statistics.read(speaker.sentence());
    statistics.reportWords();
    statistics.reportPhrases();
  }
}
