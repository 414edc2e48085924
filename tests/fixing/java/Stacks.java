public class Stacks {
    // One link of the chain.
    private static class Node {
        private int value;
        private Node next;

        Node(int value, Node next) {
            this.value = value;
            this.next = next;
        }
    }

    static class Counted {
        int changes;

        Counted() {
            changes = 100;
        }
    }

    static class ArrayStack extends Counted {
        private int[] items;
        private int size;

        ArrayStack(int capacity) {
            items = new int[capacity];
        }

        void push(int item) {
            assert size < items.length : "full";
            items[size++] = item;
            changes++;
        }

        int pop() {
            return items[--size];
        }

        void clear() { size = 0; }
    }

    public static void main(String args[]) {
        ArrayStack stack = new ArrayStack(4);
        Node top = null;
        for (int n : new int[] {1, 2, 3}) {
            stack.push(n * n);
            top = new Node(n, top);
        }
        System.out.println(stack.pop() + " " + stack.pop() + " " + stack.changes + " " + top.next.value);
    }
}

// out: 9 4 103 2
