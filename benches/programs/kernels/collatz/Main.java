package collatz;

final class Main {
    public static void main(String[] args) {
        long best = 1;
        long bestSteps = 0;
        for (long start = 1; start < 3000000; start++) {
            long steps = 0;
            for (long n = start; n != 1; steps++) {
                n = n % 2 == 0 ? n / 2 : 3 * n + 1;
            }
            if (steps > bestSteps) {
                best = start;
                bestSteps = steps;
            }
        }
        System.out.println(best);
        System.out.println(bestSteps);
    }
}
