package value_objects;

final class Main {
    record Complex(double re, double im) {
        Complex plus(Complex other) {
            return new Complex(re + other.re, im + other.im);
        }

        Complex times(Complex other) {
            return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
        }

        double norm() {
            return re * re + im * im;
        }
    }

    static long escapeTime(Complex c) {
        Complex z = new Complex(0.0, 0.0);
        long steps = 0;
        for (; steps < 200 && z.norm() <= 4.0; steps++) {
            z = z.times(z).plus(c);
        }
        return steps;
    }

    public static void main(String[] args) {
        final int size = 800;
        long total = 0;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                total += escapeTime(new Complex(3.0 * x / size - 2.0, 3.0 * y / size - 1.5));
            }
        }
        System.out.println(total);
    }
}
