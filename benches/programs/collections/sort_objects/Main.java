package sort_objects;

import java.util.ArrayList;
import java.util.List;

final class Main {
    record Runner(String name, long age, long seconds) {}

    static long checksum(List<Runner> runners) {
        long sum = 0;
        for (int i = 0; i < runners.size(); i++) sum += i % 7 * runners.get(i).seconds;
        return sum;
    }

    public static void main(String[] args) {
        long seed = 1, total = 0;
        for (int round = 1; round <= 6; round++) {
            List<Runner> runners = new ArrayList<>();
            for (int i = 0; i < 200000; i++) {
                seed = seed * 48271 % 2147483647;
                runners.add(new Runner("runner" + seed % 100000, 18 + seed % 61, 7200 + seed / 61 % 9000));
            }
            runners.sort((a, b) -> a.name.compareTo(b.name));
            total += checksum(runners);
            runners.sort((a, b) -> a.age != b.age ? Long.compare(a.age, b.age) : Long.compare(b.seconds, a.seconds));
            total += checksum(runners);
        }
        System.out.println(total);
    }
}
