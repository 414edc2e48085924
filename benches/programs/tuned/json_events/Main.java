// Streams a JSON log of weather stations through event handlers, without recursion and without building a tree.
package json_events;

public class Main {
  static final int PASSES = 650;
  static final int RECORDS = 1500;
  static final String[] NOTES = {"calm", "wind \\\"strong\\\"", "rain\\nthen sun", "see C:\\\\logs", "fog in the valley"};
  static final int QUOTE = 34, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58, BACKSLASH = 92;
  static final int OPEN_ARRAY = 91, CLOSE_ARRAY = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;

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

  static class Handler {
    void open(int depth) {}
    void close(int depth) {}
    void key(String name) {}
    void text(String value) {}
    void number(double value) {}
    void word(String value) {}
  }

  static class Census extends Handler {
    long containers = 0, deepest = 0, characters = 0, nulls = 0;

    void open(int depth) {
      this.containers++;
      this.deepest = Math.max(this.deepest, depth);
    }

    void key(String name) { this.characters += name.length(); }
    void text(String value) { this.characters += value.length(); }

    void word(String value) {
      if (value.equals("null")) this.nulls++;
    }
  }

  // Adds up the temperatures of the records that are marked as valid.
  static class Thermometer extends Handler {
    String field = "";
    boolean valid = false;
    double pending = 0.0, total = 0.0;

    void key(String name) { this.field = name; }

    void number(double value) {
      if (this.field.equals("temperatures")) this.pending += value;
    }

    void word(String value) {
      if (this.field.equals("valid")) this.valid = value.equals("true");
    }

    void close(int depth) {
      if (depth != 2) return;
      if (this.valid) this.total += this.pending;
      this.pending = 0.0;
    }
  }

  static class EventReader {
    String source;
    Handler handler;
    int position = 0, depth = 0;
    boolean[] inObject = new boolean[32];
    boolean wantsKey = false;

    EventReader(String source, Handler handler) {
      this.source = source;
      this.handler = handler;
    }

    int current() { return this.source.charAt(this.position); }
    boolean atDigit() { return this.current() >= ZERO && this.current() <= ZERO + 9; }
    boolean atLetter() { return this.current() >= 97 && this.current() <= 122; }

    void readString() {
      String value = "";
      this.position++;
      while (this.current() != QUOTE) {
        int c = this.current();
        if (c == BACKSLASH) {
          this.position++;
          c = this.current() == 110 ? 10 : this.current();
        }
        value += Character.toString(c);
        this.position++;
      }
      this.position++;
      if (this.wantsKey) this.handler.key(value);
      else this.handler.text(value);
    }

    void readNumber() {
      boolean negative = this.current() == MINUS;
      if (negative) this.position++;
      double digits = 0.0, scale = 1.0;
      for (; this.atDigit(); this.position++) digits = digits * 10 + (this.current() - ZERO);
      if (this.current() == POINT) {
        for (this.position++; this.atDigit(); this.position++) {
          digits = digits * 10 + (this.current() - ZERO);
          scale *= 10;
        }
      }
      this.handler.number((negative ? -digits : digits) / scale);
    }

    void readWord() {
      int start = this.position;
      while (this.atLetter()) this.position++;
      this.handler.word(this.source.substring(start, this.position));
    }

    void readPunctuation(int c) {
      if (c == OPEN_OBJECT || c == OPEN_ARRAY) {
        this.depth++;
        this.inObject[this.depth] = c == OPEN_OBJECT;
        this.wantsKey = c == OPEN_OBJECT;
        this.handler.open(this.depth);
      } else if (c == CLOSE_OBJECT || c == CLOSE_ARRAY) {
        if (this.inObject[this.depth] != (c == CLOSE_OBJECT)) throw new IllegalStateException("wrong bracket at " + this.position);
        this.handler.close(this.depth);
        this.depth--;
      } else if (c == COMMA) {
        this.wantsKey = this.inObject[this.depth];
      } else if (c == COLON) {
        this.wantsKey = false;
      } else if (c > 32) {
        throw new IllegalStateException("wrong character at " + this.position);
      }
      this.position++;
    }

    void run() {
      while (this.position < this.source.length()) {
        int c = this.current();
        if (c == QUOTE) this.readString();
        else if (c == MINUS || this.atDigit()) this.readNumber();
        else if (this.atLetter()) this.readWord();
        else this.readPunctuation(c);
      }
    }
  }

  static String randomRecord(Rng rng) {
    String text = "{\"station\": {\"id\": " + rng.next(1000) + ", \"owner\": null}, \"temperatures\": [";
    for (int n = 1 + rng.next(8); n > 0; n--) {
      text += (rng.next(50) - 15) + "." + rng.next(100) + (n > 1 ? ", " : "]");
    }
    text += ", \"note\": \"" + NOTES[rng.next(NOTES.length)] + "\"";
    return text + ", \"valid\": " + (rng.next(5) > 0) + "}";
  }

  public static void main(String[] args) {
    Rng rng = new Rng(273);
    String log = "[";
    for (int i = 1; i <= RECORDS; i++) log += randomRecord(rng) + (i < RECORDS ? ",\n" : "]");
    Census census = new Census();
    Thermometer thermometer = new Thermometer();
    for (int pass = 0; pass < PASSES; pass++) {
      new EventReader(log, census).run();
      new EventReader(log, thermometer).run();
    }
    System.out.println("containers " + census.containers + " deepest " + census.deepest);
    System.out.println("characters " + census.characters + " nulls " + census.nulls);
    System.out.println("degrees " + (long) thermometer.total);
  }
}
