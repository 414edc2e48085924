// Keeps the bookings of a meeting room in a generic AVL tree, sorted by day and hour.
package avl_calendar;

public class Main {
  static final int REQUESTS = 2300000;
  static final int DAYS = 3000;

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

  interface EntryAction<K, V> {
    void run(K key, V value);
  }

  static class Node<K, V> {
    K key;
    V value;
    Node<K, V> left, right;
    long height = 1;

    Node(K key, V value) {
      this.key = key;
      this.value = value;
    }
  }

  // A map whose keys stay in order. The two subtrees of a node never differ in height by more than one.
  static class SortedMap<K extends Comparable<K>, V> {
    private Node<K, V> root;
    private long count = 0;

    long size() { return this.count; }
    long height() { return this.heightOf(this.root); }
    void put(K key, V value) { this.root = this.insert(this.root, key, value); }
    void remove(K key) { this.root = this.delete(this.root, key); }

    V getOrDefault(K key, V fallback) {
      Node<K, V> node = this.root;
      while (node != null) {
        int order = key.compareTo(node.key);
        if (order == 0) return node.value;
        node = order < 0 ? node.left : node.right;
      }
      return fallback;
    }

    // Runs the action on each entry from `low` through `high`, in order.
    void forEachBetween(K low, K high, EntryAction<K, V> action) {
      this.walk(this.root, low, high, action);
    }

    private void walk(Node<K, V> node, K low, K high, EntryAction<K, V> action) {
      if (node == null) return;
      boolean afterLow = node.key.compareTo(low) >= 0;
      boolean beforeHigh = node.key.compareTo(high) <= 0;
      if (afterLow) this.walk(node.left, low, high, action);
      if (afterLow && beforeHigh) action.run(node.key, node.value);
      if (beforeHigh) this.walk(node.right, low, high, action);
    }

    private Node<K, V> insert(Node<K, V> node, K key, V value) {
      if (node == null) {
        this.count++;
        return new Node<>(key, value);
      }
      int order = key.compareTo(node.key);
      if (order < 0) node.left = this.insert(node.left, key, value);
      else if (order > 0) node.right = this.insert(node.right, key, value);
      else node.value = value;
      return this.balance(node);
    }

    private Node<K, V> delete(Node<K, V> node, K key) {
      if (node == null) return null;
      int order = key.compareTo(node.key);
      if (order < 0) {
        node.left = this.delete(node.left, key);
      } else if (order > 0) {
        node.right = this.delete(node.right, key);
      } else if (node.left == null || node.right == null) {
        this.count--;
        return node.left == null ? node.right : node.left;
      } else {
        Node<K, V> successor = this.leftmost(node.right);
        node.key = successor.key;
        node.value = successor.value;
        node.right = this.delete(node.right, successor.key);
      }
      return this.balance(node);
    }

    private Node<K, V> leftmost(Node<K, V> node) {
      while (node.left != null) node = node.left;
      return node;
    }

    private long heightOf(Node<K, V> node) {
      return node == null ? 0 : node.height;
    }

    // Positive if the node leans to the left, and negative if it leans to the right.
    private long tilt(Node<K, V> node) {
      return this.heightOf(node.left) - this.heightOf(node.right);
    }

    private Node<K, V> measure(Node<K, V> node) {
      node.height = 1 + Math.max(this.heightOf(node.left), this.heightOf(node.right));
      return node;
    }

    private Node<K, V> rotateLeft(Node<K, V> node) {
      Node<K, V> top = node.right;
      node.right = top.left;
      top.left = this.measure(node);
      return this.measure(top);
    }

    private Node<K, V> rotateRight(Node<K, V> node) {
      Node<K, V> top = node.left;
      node.left = top.right;
      top.right = this.measure(node);
      return this.measure(top);
    }

    private Node<K, V> balance(Node<K, V> node) {
      long tilt = this.tilt(node);
      if (tilt > 1) {
        if (this.tilt(node.left) < 0) node.left = this.rotateLeft(node.left);
        return this.rotateRight(node);
      }
      if (tilt < -1) {
        if (this.tilt(node.right) > 0) node.right = this.rotateRight(node.right);
        return this.rotateLeft(node);
      }
      return this.measure(node);
    }
  }

  static class Slot implements Comparable<Slot> {
    final long day, hour;

    Slot(long day, long hour) {
      this.day = day;
      this.hour = hour;
    }

    public int compareTo(Slot other) {
      if (this.day != other.day) return Long.compare(this.day, other.day);
      return Long.compare(this.hour, other.hour);
    }
  }

  static class Calendar {
    private final SortedMap<Slot, Long> guests = new SortedMap<Slot, Long>();
    private long clashes = 0, checksum = 0;

    // A party that finds its slot taken joins the one that is there.
    void book(Slot slot, long party) {
      long present = this.guests.getOrDefault(slot, 0L);
      if (present > 0) this.clashes++;
      this.guests.put(slot, present + party);
    }

    void cancel(Slot slot) {
      this.guests.remove(slot);
    }

    void reviewTwoDays(long day) {
      this.guests.forEachBetween(new Slot(day, 0), new Slot(day + 1, 23), (slot, party) -> {
        this.checksum = (this.checksum * 31 + slot.hour * party) % 1000000007;
      });
    }

    void report() {
      System.out.println("bookings " + this.guests.size() + " height " + this.guests.height());
      System.out.println("clashes " + this.clashes);
      System.out.println("checksum " + this.checksum);
    }
  }

  public static void main(String[] args) {
    Rng rng = new Rng(365);
    Calendar calendar = new Calendar();
    for (int i = 0; i < REQUESTS; i++) {
      Slot slot = new Slot(rng.next(DAYS), 8 + rng.next(12));
      switch (rng.next(8)) {
        case 0 -> calendar.reviewTwoDays(slot.day);
        case 1, 2, 3 -> calendar.cancel(slot);
        default -> calendar.book(slot, 1 + rng.next(9));
      }
    }
    calendar.report();
  }
}
