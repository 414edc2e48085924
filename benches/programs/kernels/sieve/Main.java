package sieve;

final class Main {
    static long countPrimes(int limit) {
        boolean[] composite = new boolean[limit + 1];
        long count = 0;
        for (int n = 2; n <= limit; n++) {
            if (composite[n]) continue;
            count++;
            for (long multiple = (long) n * n; multiple <= limit; multiple += n) {
                composite[(int) multiple] = true;
            }
        }
        return count;
    }

    public static void main(String[] args) {
        long total = 0;
        for (int round = 1; round <= 250; round++) {
            total += countPrimes(1000000 + 1000 * round);
        }
        System.out.println(total);
    }
}
