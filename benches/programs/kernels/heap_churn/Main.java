package heap_churn;

final class Main {
    record Item(long price, Item next) {}

    static final class Order {
        final long number;
        Item items;

        Order(long number) {
            this.number = number;
            for (long i = 0; i <= number % 4; i++) {
                items = new Item(number % 100 + i, items);
            }
        }

        long total() {
            long sum = 0;
            for (Item item = items; item != null; item = item.next()) {
                sum += item.price();
            }
            return sum;
        }
    }

    public static void main(String[] args) {
        Order[] orders = new Order[500000];
        for (int i = 0; i < orders.length; i++) {
            orders[i] = new Order(i);
        }
        long seed = 1;
        long revenue = 0;
        for (long number = 0; number < 1000000; number++) {
            seed = seed * 48271 % 2147483647;
            int slot = (int) (seed % orders.length);
            revenue += orders[slot].total() + orders[slot].number;
            orders[slot] = new Order(number);
        }
        System.out.println(revenue);
    }
}
