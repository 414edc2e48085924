// Indexes shopping baskets by product, and recommends what is most often bought with a given product.
package shop_recommender;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class Main {
  static final int QUERIES = 11000;
  static final int BASKETS = 60000;
  static final int PRODUCTS = 8000;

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

  static class Basket {
    List<Long> products = new ArrayList<Long>();

    void add(long product) {
      if (!this.products.contains(product)) this.products.add(product);
    }
  }

  static class Shop {
    Map<Long, List<Basket>> index = new HashMap<Long, List<Basket>>();
    long candidates = 0;

    void record(Basket basket) {
      for (var product : basket.products) {
        List<Basket> baskets = this.index.get(product);
        if (baskets == null) {
          baskets = new ArrayList<Basket>();
          this.index.put(product, baskets);
        }
        baskets.add(basket);
      }
    }

    Map<Long, Long> companions(long product) {
      Map<Long, Long> counts = new HashMap<Long, Long>();
      List<Basket> baskets = this.index.get(product);
      if (baskets == null) return counts;
      for (var basket : baskets) {
        for (var other : basket.products) {
          if (other != product) counts.put(other, counts.getOrDefault(other, 0L) + 1);
        }
      }
      return counts;
    }

    long recommend(long product) {
      Map<Long, Long> counts = this.companions(product);
      this.candidates += counts.size();
      long best = 0, most = 0;
      for (var other : counts.keySet()) {
        long count = counts.get(other);
        if (count > most || (count == most && other < best)) {
          best = other;
          most = count;
        }
      }
      return best;
    }
  }

  static long randomProduct(Rng rng) {
    return 100000 + 37 * rng.next(1 + rng.next(PRODUCTS));
  }

  public static void main(String[] args) {
    Rng rng = new Rng(123);
    Shop shop = new Shop();
    for (int i = 0; i < BASKETS; i++) {
      Basket basket = new Basket();
      for (int n = 2 + rng.next(9); n > 0; n--) basket.add(randomProduct(rng));
      shop.record(basket);
    }
    long checksum = 0;
    for (int i = 0; i < QUERIES; i++) {
      checksum = (checksum * 31 + shop.recommend(randomProduct(rng))) % 1000000007;
    }
    System.out.println("products " + shop.index.size());
    System.out.println("candidates " + shop.candidates);
    System.out.println("checksum " + checksum);
  }
}
