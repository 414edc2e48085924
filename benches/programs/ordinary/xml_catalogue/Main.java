// Reads a bookshop's XML catalogues into trees of elements, and totals what is on the shelves.
package xml_catalogue;

public class Main {
  static final int CATALOGUES = 20, READINGS = 76;
  static final String[] WORDS = {
    "Night", "River", "Salt &amp; Stone", "Garden", "&lt;Lost&gt;", "Winter", "Letters", "Glass"
  };
  static final String[] LANGUAGES = {"en", "fr", "de", "es"};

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

  static class Writer {
    private Rng rng = new Rng(1998);

    String title() {
      String text = WORDS[this.rng.next(WORDS.length)];
      for (int i = 0, n = this.rng.next(4); i < n; i++) text += " " + WORDS[this.rng.next(WORDS.length)];
      return text;
    }

    String book() {
      String text = "<book lang=\"" + LANGUAGES[this.rng.next(LANGUAGES.length)] + "\"";
      text += " copies=\"" + this.rng.next(12) + "\">\n";
      text += "  <title>" + this.title() + "</title>\n";
      text += "  <price>" + (300 + this.rng.next(4000)) + "</price>\n";
      if (this.rng.next(5) == 0) text += "  <signed/>\n";
      if (this.rng.next(8) == 0) text += "  <!-- check the stock -->\n";
      return text + "</book>\n";
    }

    String shelf(int depth) {
      String text = "<shelf code=\"S" + this.rng.next(1000) + "\">\n";
      for (int i = 0, n = 4 + this.rng.next(6); i < n; i++) {
        text += depth > 0 && i % 3 != 2 ? this.shelf(depth - 1) : this.book();
      }
      return text + "</shelf>\n";
    }
  }

  static class Attribute {
    String name, value;
    Attribute next;

    Attribute(String name, String value, Attribute next) {
      this.name = name;
      this.value = value;
      this.next = next;
    }
  }

  static class Element {
    String name;
    String text = "";
    Attribute attributes;
    Element firstChild, lastChild, sibling;

    Element(String name) {
      this.name = name;
    }

    void add(Element child) {
      if (this.firstChild == null) this.firstChild = child;
      else this.lastChild.sibling = child;
      this.lastChild = child;
    }

    String get(String name) {
      for (Attribute a = this.attributes; a != null; a = a.next) {
        if (a.name.equals(name)) return a.value;
      }
      return null;
    }

    Element child(String name) {
      for (Element e = this.firstChild; e != null; e = e.sibling) {
        if (e.name.equals(name)) return e;
      }
      return null;
    }
  }

  static class Parser {
    private String source;
    private int position = 0;

    Parser(String source) {
      this.source = source;
    }

    char peek() { return this.source.charAt(this.position); }

    boolean accept(String word) {
      for (int i = 0; i < word.length(); i++) {
        if (this.source.charAt(this.position + i) != word.charAt(i)) return false;
      }
      this.position += word.length();
      return true;
    }

    void expect(String word) {
      if (!this.accept(word)) throw new IllegalStateException("expected " + word + " at " + this.position);
    }

    void skipSpaces() {
      while (this.peek() == ' ' || this.peek() == '\n') this.position++;
    }

    String readName() {
      int start = this.position;
      while (this.peek() >= 'a' && this.peek() <= 'z') this.position++;
      return this.source.substring(start, this.position);
    }

    String readEntity() {
      if (this.accept("&lt;")) return "<";
      if (this.accept("&gt;")) return ">";
      this.expect("&amp;");
      return "&";
    }

    String readText(char end) {
      String text = "";
      while (true) {
        int start = this.position;
        while (this.peek() != end && this.peek() != '&') this.position++;
        text += this.source.substring(start, this.position);
        if (this.peek() == end) return text;
        text += this.readEntity();
      }
    }

    void readAttributes(Element element) {
      this.skipSpaces();
      while (this.peek() != '>' && this.peek() != '/') {
        String name = this.readName();
        this.expect("=\"");
        element.attributes = new Attribute(name, this.readText('"'), element.attributes);
        this.expect("\"");
        this.skipSpaces();
      }
    }

    void readContent(Element element) {
      this.skipSpaces();
      while (!this.accept("</")) {
        if (this.accept("<!--")) {
          while (!this.accept("-->")) this.position++;
        } else if (this.peek() == '<') {
          element.add(this.readElement());
        } else {
          element.text = this.readText('<');
        }
        this.skipSpaces();
      }
    }

    Element readElement() {
      this.expect("<");
      Element element = new Element(this.readName());
      this.readAttributes(element);
      if (this.accept("/>")) return element;
      this.expect(">");
      this.readContent(element);
      this.expect(element.name);
      this.expect(">");
      return element;
    }
  }

  static class Inventory {
    long books = 0, signed = 0, value = 0, titleLetters = 0;

    void addBook(Element book, String language) {
      this.books++;
      this.titleLetters += book.child("title").text.length();
      if (book.child("signed") != null) this.signed++;
      if (book.get("lang").equals(language)) {
        this.value += Long.parseLong(book.get("copies")) * Long.parseLong(book.child("price").text);
      }
    }

    void addShelf(Element shelf, String language) {
      for (Element e = shelf.firstChild; e != null; e = e.sibling) {
        if (e.name.equals("book")) this.addBook(e, language);
        else this.addShelf(e, language);
      }
    }
  }

  public static void main(String[] args) {
    Writer writer = new Writer();
    Inventory inventory = new Inventory();
    for (int i = 0; i < CATALOGUES; i++) {
      String catalogue = writer.shelf(3);
      for (int reading = 0; reading < READINGS; reading++) {
        inventory.addShelf(new Parser(catalogue).readElement(), LANGUAGES[reading % LANGUAGES.length]);
      }
    }
    System.out.println("books " + inventory.books + ", signed " + inventory.signed);
    System.out.println("value " + inventory.value);
    System.out.println("title letters " + inventory.titleLetters);
  }
}
