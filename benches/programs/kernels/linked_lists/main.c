#include "../common.h"

typedef struct Cell {
    int64_t value;
    struct Cell *next;
} Cell;

static Cell *push(Cell *list, int64_t value) {
    Cell *cell = allocate(sizeof *cell);
    *cell = (Cell){value, list};
    return cell;
}

static Cell *without_multiples_of_three(const Cell *list) {
    Cell *result = NULL;
    for (; list; list = list->next) {
        if (list->value % 3 != 0) {
            result = push(result, list->value);
        }
    }
    return result;
}

static Cell *reverse(Cell *list) {
    Cell *reversed = NULL;
    while (list) {
        Cell *cell = list;
        list = cell->next;
        cell->next = reversed;
        reversed = cell;
    }
    return reversed;
}

static int64_t weighted_sum(const Cell *list) {
    int64_t sum = 0;
    for (int64_t position = 1; list; list = list->next, position++) {
        sum += position * list->value;
    }
    return sum;
}

static void release(Cell *list) {
    while (list) {
        Cell *next = list->next;
        free(list);
        list = next;
    }
}

int main(void) {
    int64_t total = 0;
    for (int64_t round = 0; round < 2000; round++) {
        Cell *numbers = NULL;
        for (int64_t i = 0; i < 10000; i++) {
            numbers = push(numbers, i + round);
        }
        Cell *kept = reverse(without_multiples_of_three(numbers));
        total += weighted_sum(numbers) + weighted_sum(kept);
        release(kept);
        release(numbers);
    }
    print_int(total);
}
