package recursion;

final class Main {
    static long fibonacci(long n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    static long takeuchi(long x, long y, long z) {
        return y < x ? takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y)) : z;
    }

    public static void main(String[] args) {
        System.out.println(fibonacci(41));
        System.out.println(takeuchi(32, 21, 11));
    }
}
