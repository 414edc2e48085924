// Reads and evaluates programs of a tiny Lisp with closures, lists and chained environments.
package tiny_lisp;

public class Main {
  static final int RUNS = 4600;
  static final String PRELUDE = "(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))"
    + "(define range (lambda (a b) (if (< a b) (cons a (range (+ a 1) b)) nil)))"
    + "(define map (lambda (f l) (if l (cons (f (car l)) (map f (cdr l))) nil)))"
    + "(define sum (lambda (l) (if l (+ (car l) (sum (cdr l))) 0)))"
    + "(define scale (lambda (k) (lambda (x) (* k x))))";
  static final String[] PRIMITIVES = {"+", "-", "*", "<", "cons", "car", "cdr"};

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

  // The empty list, which also stands for false, is null.
  static abstract class Value {
    Value eval(Binding scope) { return this; }
    Value apply(Pair arguments) { throw new IllegalStateException("not a function"); }
  }

  static class Num extends Value {
    long value;
    Num(long value) { this.value = value; }
  }

  static class Binding {
    Symbol symbol;
    Value value;
    Binding outer;

    Binding(Symbol symbol, Value value, Binding outer) {
      this.symbol = symbol;
      this.value = value;
      this.outer = outer;
    }
  }

  static class Symbol extends Value {
    static Symbol all = null;
    String name;
    Value global;
    Symbol next;

    static Symbol intern(String name) {
      for (Symbol s = Symbol.all; s != null; s = s.next) {
        if (s.name.equals(name)) return s;
      }
      Symbol symbol = new Symbol();
      symbol.name = name;
      symbol.next = Symbol.all;
      Symbol.all = symbol;
      return symbol;
    }

    Value eval(Binding scope) {
      for (Binding b = scope; b != null; b = b.outer) {
        if (b.symbol == this) return b.value;
      }
      return this.global;
    }
  }

  static final Symbol IF = Symbol.intern("if"), LAMBDA = Symbol.intern("lambda"), DEFINE = Symbol.intern("define");

  static class Pair extends Value {
    Value head;
    Pair tail;

    Pair(Value head, Pair tail) {
      this.head = head;
      this.tail = tail;
    }

    Value second() { return this.tail.head; }
    Value third() { return this.tail.tail.head; }

    Pair evalEach(Binding scope) {
      Value first = this.head.eval(scope);
      return new Pair(first, this.tail == null ? null : this.tail.evalEach(scope));
    }

    Value eval(Binding scope) {
      if (this.head == IF) {
        Value branch = this.second().eval(scope) != null ? this.third() : this.tail.third();
        return branch.eval(scope);
      }
      if (this.head == LAMBDA) return new Closure((Pair) this.second(), this.third(), scope);
      if (this.head == DEFINE) {
        Symbol symbol = (Symbol) this.second();
        symbol.global = this.third().eval(scope);
        return symbol;
      }
      return this.head.eval(scope).apply(this.tail.evalEach(scope));
    }
  }

  static class Closure extends Value {
    static long calls = 0;
    Pair parameters;
    Value body;
    Binding scope;

    Closure(Pair parameters, Value body, Binding scope) {
      this.parameters = parameters;
      this.body = body;
      this.scope = scope;
    }

    Value apply(Pair arguments) {
      Closure.calls++;
      Binding inner = this.scope;
      for (Pair p = this.parameters; p != null; p = p.tail) {
        inner = new Binding((Symbol) p.head, arguments.head, inner);
        arguments = arguments.tail;
      }
      return this.body.eval(inner);
    }
  }

  static class Primitive extends Value {
    int code;
    Primitive(int code) { this.code = code; }

    Value apply(Pair arguments) {
      if (this.code == 4) {
        Value rest = arguments.second();
        return new Pair(arguments.head, rest == null ? null : (Pair) rest);
      }
      if (this.code == 5) return ((Pair) arguments.head).head;
      if (this.code == 6) return ((Pair) arguments.head).tail;
      long a = ((Num) arguments.head).value, b = ((Num) arguments.second()).value;
      if (this.code == 0) return new Num(a + b);
      if (this.code == 1) return new Num(a - b);
      if (this.code == 2) return new Num(a * b);
      return a < b ? this : null;
    }
  }

  static class Reader {
    String source;
    int position = 0;

    Reader(String source) { this.source = source; }

    boolean atDelimiter() {
      return " ()".indexOf(this.source.charAt(this.position)) >= 0;
    }

    String token() {
      while (this.source.charAt(this.position) == 32) this.position++;
      int start = this.position;
      if (this.atDelimiter()) this.position++;
      else while (!this.atDelimiter()) this.position++;
      return this.source.substring(start, this.position);
    }

    Value read(String token) {
      if (token.equals("(")) return this.readRest();
      if (Character.isDigit(token.charAt(0))) return new Num(Long.parseLong(token));
      return Symbol.intern(token);
    }

    Pair readRest() {
      String token = this.token();
      if (token.equals(")")) return null;
      Value head = this.read(token);
      return new Pair(head, this.readRest());
    }

    Value runAll() {
      Value result = null;
      while (this.position < this.source.length()) result = this.read(this.token()).eval(null);
      return result;
    }
  }

  public static void main(String[] args) {
    for (int i = 0; i < PRIMITIVES.length; i++) Symbol.intern(PRIMITIVES[i]).global = new Primitive(i);
    Rng rng = new Rng(1958);
    long checksum = 0;
    for (int run = 0; run < RUNS; run++) {
      String program = "(+ (fib " + (10 + rng.next(6)) + ") (sum (map (scale " + rng.next(100)
        + ") (range 0 " + (100 + rng.next(200)) + "))))";
      Num result = (Num) new Reader(PRELUDE + program).runAll();
      checksum = (checksum * 31 + result.value) % 1000000007;
    }
    System.out.println("calls " + Closure.calls);
    System.out.println("checksum " + checksum);
  }
}
