#include "../common.h"

enum { ORDERS = 500000 };

typedef struct Item {
    int64_t price;
    struct Item *next;
} Item;

typedef struct {
    int64_t number;
    Item *items;
} Order;

static Order *new_order(int64_t number) {
    Order *order = allocate(sizeof *order);
    *order = (Order){number, NULL};
    for (int64_t i = 0; i <= number % 4; i++) {
        Item *item = allocate(sizeof *item);
        *item = (Item){number % 100 + i, order->items};
        order->items = item;
    }
    return order;
}

static int64_t total(const Order *order) {
    int64_t sum = 0;
    for (const Item *item = order->items; item; item = item->next) {
        sum += item->price;
    }
    return sum;
}

static void release(Order *order) {
    for (Item *item = order->items, *next; item; item = next) {
        next = item->next;
        free(item);
    }
    free(order);
}

int main(void) {
    Order **orders = allocate(ORDERS * sizeof *orders);
    for (int64_t i = 0; i < ORDERS; i++) {
        orders[i] = new_order(i);
    }
    int64_t seed = 1, revenue = 0;
    for (int64_t number = 0; number < 1000000; number++) {
        seed = seed * 48271 % 2147483647;
        Order **slot = &orders[seed % ORDERS];
        revenue += total(*slot) + (*slot)->number;
        release(*slot);
        *slot = new_order(number);
    }
    print_int(revenue);
}
