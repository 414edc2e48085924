#include "../common.h"

static double **new_matrix(int64_t n) {
    double **rows = allocate(n * sizeof *rows);
    for (int64_t i = 0; i < n; i++) {
        rows[i] = allocate(n * sizeof **rows);
    }
    return rows;
}

static void release(double **rows, int64_t n) {
    for (int64_t i = 0; i < n; i++) {
        free(rows[i]);
    }
    free(rows);
}

static double **multiply(double **a, double **b, int64_t n) {
    double **product = new_matrix(n);
    for (int64_t i = 0; i < n; i++) {
        for (int64_t j = 0; j < n; j++) {
            double sum = 0.0;
            for (int64_t k = 0; k < n; k++) {
                sum += a[i][k] * b[k][j];
            }
            product[i][j] = sum;
        }
    }
    return product;
}

int main(void) {
    const int64_t n = 300;
    double **step = new_matrix(n);
    for (int64_t i = 0; i < n; i++) {
        for (int64_t j = 0; j < n; j++) {
            step[i][j] = (i * 7 + j * 13) % 5 / (2.0 * n);
        }
    }
    double **power = step;
    for (int round = 1; round <= 24; round++) {
        double **next = multiply(power, step, n);
        if (power != step) release(power, n);
        power = next;
    }
    double trace = 0.0;
    for (int64_t i = 0; i < n; i++) {
        trace += power[i][i] * i;
    }
    print_int((int64_t)(trace * 1e12));
}
