// Differentiates, simplifies, measures, evaluates and prints random formulas, each with a generic visitor.
package derivative_visitors;

import java.util.function.BiFunction;

public class Main {
  static final int FORMULAS = 12000;
  static final long MODULUS = 1000003;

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

  // One operation on formulas, which gives an R for each kind of node.
  interface Visitor<R> {
    R visitConstant(Constant node);
    R visitVariable(Variable node);
    R visitSum(Sum node);
    R visitProduct(Product node);
  }

  static abstract class Formula {
    abstract <R> R accept(Visitor<R> visitor);

    boolean is(long value) { return false; }
  }

  static class Constant extends Formula {
    final long value;

    Constant(long value) { this.value = value; }

    <R> R accept(Visitor<R> visitor) { return visitor.visitConstant(this); }

    boolean is(long value) { return this.value == value; }
  }

  static class Variable extends Formula {
    <R> R accept(Visitor<R> visitor) { return visitor.visitVariable(this); }
  }

  static abstract class Operation extends Formula {
    final Formula left, right;

    Operation(Formula left, Formula right) {
      this.left = left;
      this.right = right;
    }
  }

  static class Sum extends Operation {
    Sum(Formula left, Formula right) { super(left, right); }

    <R> R accept(Visitor<R> visitor) { return visitor.visitSum(this); }
  }

  static class Product extends Operation {
    Product(Formula left, Formula right) { super(left, right); }

    <R> R accept(Visitor<R> visitor) { return visitor.visitProduct(this); }
  }

  // The value at one x, modulo a prime so that it stays small.
  static class Evaluator implements Visitor<Long> {
    private final long x;

    Evaluator(long x) { this.x = x; }

    public Long visitConstant(Constant node) { return node.value; }
    public Long visitVariable(Variable node) { return this.x; }

    public Long visitSum(Sum node) {
      return (node.left.accept(this) + node.right.accept(this)) % MODULUS;
    }

    public Long visitProduct(Product node) {
      return node.left.accept(this) * node.right.accept(this) % MODULUS;
    }
  }

  // The derivative with respect to x, straight from the rules.
  static class Differentiator implements Visitor<Formula> {
    public Formula visitConstant(Constant node) { return new Constant(0); }
    public Formula visitVariable(Variable node) { return new Constant(1); }

    public Formula visitSum(Sum node) {
      return new Sum(node.left.accept(this), node.right.accept(this));
    }

    public Formula visitProduct(Product node) {
      Formula first = new Product(node.left.accept(this), node.right);
      Formula second = new Product(node.left, node.right.accept(this));
      return new Sum(first, second);
    }
  }

  // An equal formula, without the zeros, ones and constant operations that the rules leave behind.
  static class Simplifier implements Visitor<Formula> {
    public Formula visitConstant(Constant node) { return node; }
    public Formula visitVariable(Variable node) { return node; }

    public Formula visitSum(Sum node) {
      Formula left = node.left.accept(this), right = node.right.accept(this);
      if (left.is(0)) return right;
      if (right.is(0)) return left;
      return this.fold(new Sum(left, right));
    }

    public Formula visitProduct(Product node) {
      Formula left = node.left.accept(this), right = node.right.accept(this);
      if (left.is(0) || right.is(1)) return left;
      if (right.is(0) || left.is(1)) return right;
      return this.fold(new Product(left, right));
    }

    private Formula fold(Operation node) {
      if (node.left instanceof Constant && node.right instanceof Constant) {
        return new Constant(node.accept(new Evaluator(0)));
      }
      return node;
    }
  }

  // A visitor that treats all leaves alike, and all operations alike.
  static class Measure<R> implements Visitor<R> {
    private final R leaf;
    private final BiFunction<R, R, R> combine;

    Measure(R leaf, BiFunction<R, R, R> combine) {
      this.leaf = leaf;
      this.combine = combine;
    }

    public R visitConstant(Constant node) { return this.leaf; }
    public R visitVariable(Variable node) { return this.leaf; }
    public R visitSum(Sum node) { return this.both(node); }
    public R visitProduct(Product node) { return this.both(node); }

    private R both(Operation node) {
      return this.combine.apply(node.left.accept(this), node.right.accept(this));
    }
  }

  static class Printer implements Visitor<String> {
    public String visitConstant(Constant node) { return "" + node.value; }
    public String visitVariable(Variable node) { return "x"; }

    public String visitSum(Sum node) {
      return "(" + node.left.accept(this) + " + " + node.right.accept(this) + ")";
    }

    public String visitProduct(Product node) {
      return node.left.accept(this) + " * " + node.right.accept(this);
    }
  }

  static class Study {
    private final Visitor<Formula> differentiator = new Differentiator();
    private final Visitor<Formula> simplifier = new Simplifier();
    private final Visitor<Long> size = new Measure<>(1L, (a, b) -> a + b + 1);
    private final Visitor<Long> depth = new Measure<>(1L, (a, b) -> Math.max(a, b) + 1);
    private long rawNodes = 0, nodes = 0, deepest = 0, checksum = 0;

    Formula derive(Formula formula) {
      Formula raw = formula.accept(this.differentiator);
      this.rawNodes += raw.accept(this.size);
      return raw.accept(this.simplifier);
    }

    void examine(Formula formula) {
      Formula derivative = this.derive(formula);
      this.nodes += derivative.accept(this.size);
      this.deepest = Math.max(this.deepest, derivative.accept(this.depth));
      for (int x = 1; x <= 4; x++) {
        this.checksum = (this.checksum * 31 + derivative.accept(new Evaluator(x))) % 1000000007;
      }
    }

    void report() {
      System.out.println("nodes " + this.rawNodes + " simplified to " + this.nodes);
      System.out.println("deepest " + this.deepest);
      System.out.println("checksum " + this.checksum);
    }
  }

  static Formula randomFormula(Rng rng, int depth) {
    if (depth == 0) return rng.next(2) == 0 ? new Variable() : new Constant(rng.next(10));
    Formula left = randomFormula(rng, depth - 1);
    Formula right = randomFormula(rng, Math.max(0, depth - 1 - rng.next(3)));
    return rng.next(2) == 0 ? new Sum(left, right) : new Product(left, right);
  }

  public static void main(String[] args) {
    Rng rng = new Rng(1684);
    Study study = new Study();

    Formula sample = randomFormula(rng, 4);
    System.out.println("f(x) = " + sample.accept(new Printer()));
    System.out.println("f'(x) = " + study.derive(sample).accept(new Printer()));

    for (int i = 0; i < FORMULAS; i++) study.examine(randomFormula(rng, 10));
    study.report();
  }
}
