package matrix_product;

final class Main {
    static double[][] multiply(double[][] a, double[][] b) {
        int n = a.length;
        double[][] product = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = 0.0;
                for (int k = 0; k < n; k++) {
                    sum += a[i][k] * b[k][j];
                }
                product[i][j] = sum;
            }
        }
        return product;
    }

    public static void main(String[] args) {
        final int n = 300;
        double[][] step = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                step[i][j] = (i * 7 + j * 13) % 5 / (2.0 * n);
            }
        }
        double[][] power = step;
        for (int round = 1; round <= 24; round++) {
            power = multiply(power, step);
        }
        double trace = 0.0;
        for (int i = 0; i < n; i++) {
            trace += power[i][i] * i;
        }
        System.out.println((long) (trace * 1e12));
    }
}
