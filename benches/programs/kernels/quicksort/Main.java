package quicksort;

final class Main {
    static void sort(long[] a, int low, int high) {
        if (low >= high) return;
        long pivot = a[(low + high) / 2];
        int i = low;
        int j = high;
        while (i <= j) {
            while (a[i] < pivot) i++;
            while (a[j] > pivot) j--;
            if (i <= j) {
                long swapped = a[i];
                a[i++] = a[j];
                a[j--] = swapped;
            }
        }
        sort(a, low, j);
        sort(a, i, high);
    }

    public static void main(String[] args) {
        long[] numbers = new long[6500000];
        long seed = 1;
        for (int i = 0; i < numbers.length; i++) {
            seed = seed * 48271 % 2147483647;
            numbers[i] = seed;
        }
        sort(numbers, 0, numbers.length - 1);
        long hash = 0;
        for (long number : numbers) {
            hash = (hash * 31 + number) % 1000000007;
        }
        System.out.println(hash);
    }
}
