// Answers questions about random sales with a small library of lazy streams made of lambdas.
package sales_pipeline;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

public class Main {
  static final int QUERIES = 2400;
  static final int SALES = 20000;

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

  interface Source<T> {
    void feed(Consumer<T> sink);
  }

  static class Cell<T> {
    T value;

    Cell(T value) { this.value = value; }
  }

  // Nothing is computed until `forEach` or `reduce` asks the source for its items.
  static class Stream<T> {
    private final Source<T> source;

    Stream(Source<T> source) { this.source = source; }

    void forEach(Consumer<T> action) { this.source.feed(action); }

    Stream<T> filter(Predicate<T> wanted) {
      return new Stream<T>(sink -> this.forEach(item -> {
        if (wanted.test(item)) sink.accept(item);
      }));
    }

    <R> Stream<R> map(Function<T, R> change) {
      return new Stream<R>(sink -> this.forEach(item -> sink.accept(change.apply(item))));
    }

    <R> Stream<R> flatMap(Function<T, Stream<R>> expand) {
      return new Stream<R>(sink -> this.forEach(item -> expand.apply(item).forEach(sink)));
    }

    <R> R reduce(R start, BiFunction<R, T, R> step) {
      Cell<R> result = new Cell<>(start);
      this.forEach(item -> result.value = step.apply(result.value, item));
      return result.value;
    }
  }

  static <T> Stream<T> streamOf(T[] items) {
    return new Stream<T>(sink -> {
      for (var item : items) sink.accept(item);
    });
  }

  static Stream<Long> range(long from, long to) {
    return new Stream<Long>(sink -> {
      for (long n = from; n < to; n++) sink.accept(n);
    });
  }

  static <A, B, C> Function<A, C> compose(Function<A, B> first, Function<B, C> second) {
    return value -> second.apply(first.apply(value));
  }

  static class Sale {
    final long region, price, quantity, months;

    Sale(Rng rng) {
      this.region = rng.next(8);
      this.price = 100 + rng.next(9900);
      this.quantity = 1 + rng.next(12);
      this.months = 1 + rng.next(6);
    }

    long amount() { return this.price * this.quantity; }

    // The monthly payments, each with one percent more interest than the one before.
    Stream<Long> payments() {
      return range(0, this.months).map(month -> this.amount() * (100 + month) / (100 * this.months));
    }
  }

  static class Ledger {
    private final Sale[] sales = new Sale[SALES];

    Ledger(Rng rng) {
      for (int i = 0; i < SALES; i++) this.sales[i] = new Sale(rng);
    }

    long revenue(long minimum, long percentOff) {
      Function<Long, Long> discount = cents -> cents - cents * percentOff / 100;
      Function<Long, Long> tax = cents -> cents + cents / 5;
      return streamOf(this.sales)
        .map(sale -> sale.amount())
        .filter(cents -> cents >= minimum)
        .map(compose(discount, tax))
        .reduce(0L, (sum, cents) -> sum + cents);
    }

    long paymentsChecksum(long region, long seed) {
      return streamOf(this.sales)
        .filter(sale -> sale.region == region)
        .flatMap(sale -> sale.payments())
        .reduce(seed, (hash, cents) -> (hash * 31 + cents) % 1000000007);
    }

    Sale largestUnder(long limit) {
      return streamOf(this.sales)
        .filter(sale -> sale.amount() < limit)
        .reduce(null, (Sale best, Sale sale) -> best == null || sale.amount() > best.amount() ? sale : best);
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(2718);
    Ledger ledger = new Ledger(rng);
    long revenue = 0, payments = 0, prices = 0;
    for (int i = 0; i < QUERIES; i++) {
      revenue += ledger.revenue(rng.next(40000), rng.next(30));
      payments = ledger.paymentsChecksum(rng.next(8), payments);
      prices += ledger.largestUnder(5000 + rng.next(90000)).price;
    }
    System.out.println("revenue " + revenue);
    System.out.println("payments " + payments);
    System.out.println("prices " + prices);
  }
}
