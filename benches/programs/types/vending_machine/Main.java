// Drives a drinks machine, written as a state machine over enums, with the events of random customers.
package vending_machine;

import java.util.Arrays;

public class Main {
  static final int EVENTS = 32000000;
  static final long CAPACITY = 20;

  enum State { IDLE, PAYING, POURING, READY, JAMMED }
  enum Event { COIN, CHOOSE, CANCEL, TICK, TAKE, KICK, SERVICE }
  enum Coin { TEN, TWENTY, FIFTY, EURO }
  enum Drink { WATER, TEA, COFFEE, CHOCOLATE }

  static final Coin[] COINS = Coin.values();
  static final Drink[] DRINKS = Drink.values();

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

  static long worth(Coin coin) {
    return switch (coin) {
      case TEN -> 10;
      case TWENTY -> 20;
      case FIFTY -> 50;
      case EURO -> 100;
    };
  }

  static long price(Drink drink) {
    return switch (drink) {
      case WATER -> 40;
      case TEA, COFFEE -> 90;
      case CHOCOLATE -> 130;
    };
  }

  static long pouringTime(Drink drink) {
    return switch (drink) {
      case WATER -> 1;
      case COFFEE -> 2;
      case TEA, CHOCOLATE -> 3;
    };
  }

  interface Customer {
    Event act();
    Coin coin();
    Drink wish();
  }

  static class RandomCustomer implements Customer {
    private final Rng rng = new Rng(50);

    public Coin coin() { return COINS[this.rng.next(COINS.length)]; }
    public Drink wish() { return DRINKS[this.rng.next(DRINKS.length)]; }

    public Event act() {
      return switch (this.rng.next(20)) {
        case 0, 1, 2, 3, 4 -> Event.COIN;
        case 5, 6, 7 -> Event.CHOOSE;
        case 8 -> Event.CANCEL;
        case 9, 10, 11 -> Event.TAKE;
        case 12 -> this.rng.next(4) == 0 ? Event.KICK : Event.TICK;
        case 13 -> this.rng.next(4) == 0 ? Event.SERVICE : Event.TICK;
        default -> Event.TICK;
      };
    }
  }

  interface Listener<S> {
    void changed(S from, S to);
  }

  static class Machine {
    private final Listener<State> listener;
    private final long[] stock = new long[DRINKS.length];
    private final long[] sold = new long[DRINKS.length];
    private State state = State.IDLE;
    private long credit = 0, timer = 0, takings = 0, refunds = 0;

    Machine(Listener<State> listener) {
      this.listener = listener;
      this.refill();
    }

    void serve(Customer customer) {
      Event event = customer.act();
      State next = switch (this.state) {
        case IDLE -> this.whenIdle(event, customer);
        case PAYING -> this.whenPaying(event, customer);
        case POURING -> this.whenPouring(event);
        case READY -> event == Event.TAKE ? this.refund() : State.READY;
        case JAMMED -> event == Event.SERVICE ? this.refill() : State.JAMMED;
      };
      if (next != this.state) this.listener.changed(this.state, next);
      this.state = next;
    }

    private State whenIdle(Event event, Customer customer) {
      return switch (event) {
        case COIN -> this.swallow(customer.coin());
        case SERVICE -> this.refill();
        default -> State.IDLE;
      };
    }

    private State whenPaying(Event event, Customer customer) {
      return switch (event) {
        case COIN -> this.swallow(customer.coin());
        case CHOOSE -> this.sell(customer.wish());
        case CANCEL -> this.refund();
        case TICK -> this.countDown() ? this.refund() : State.PAYING;
        case TAKE, KICK, SERVICE -> State.PAYING;
      };
    }

    private State whenPouring(Event event) {
      switch (event) {
        case TICK -> {
          if (this.countDown()) return State.READY;
        }
        case KICK -> {
          this.refund();
          return State.JAMMED;
        }
        default -> {}
      }
      return State.POURING;
    }

    // Lets one tick pass, and tells whether the time is up.
    private boolean countDown() {
      this.timer--;
      return this.timer == 0;
    }

    private State swallow(Coin coin) {
      this.credit += worth(coin);
      this.timer = 4;
      return State.PAYING;
    }

    private State sell(Drink drink) {
      if (this.credit < price(drink) || this.stock[drink.ordinal()] == 0) return State.PAYING;
      this.credit -= price(drink);
      this.takings += price(drink);
      this.stock[drink.ordinal()]--;
      this.sold[drink.ordinal()]++;
      this.timer = pouringTime(drink);
      return State.POURING;
    }

    private State refund() {
      this.refunds += this.credit;
      this.credit = 0;
      return State.IDLE;
    }

    private State refill() {
      Arrays.fill(this.stock, CAPACITY);
      return State.IDLE;
    }

    void report() {
      String line = "sold";
      for (var drink : DRINKS) line += " " + drink + " " + this.sold[drink.ordinal()];
      System.out.println(line);
      System.out.println("takings " + this.takings + " refunds " + this.refunds);
    }
  }

  public static void main(String[] args) {
    State[] states = State.values();
    long[][] changes = new long[states.length][states.length];
    Machine machine = new Machine((from, to) -> changes[from.ordinal()][to.ordinal()]++);
    Customer customer = new RandomCustomer();
    for (int i = 0; i < EVENTS; i++) machine.serve(customer);

    machine.report();
    for (var from : states) {
      for (var to : states) {
        long count = changes[from.ordinal()][to.ordinal()];
        if (count > 0) System.out.println(from + " to " + to + " " + count);
      }
    }
  }
}
