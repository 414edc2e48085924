package dispatch;

final class Main {
    static class Step {
        long operand;
        Step next;

        long apply(long x) { return x; }
    }

    static final class Add extends Step {
        @Override long apply(long x) { return x + operand; }
    }

    static final class Subtract extends Step {
        @Override long apply(long x) { return x - operand; }
    }

    static final class Mirror extends Step {
        @Override long apply(long x) { return operand - x; }
    }

    static final class Triple extends Step {
        @Override long apply(long x) { return 3 * x + operand; }
    }

    static final class Halve extends Step {
        @Override long apply(long x) { return x / 2 + operand; }
    }

    static final class Wrap extends Step {
        @Override long apply(long x) { return (x + operand) % 1000003; }
    }

    static final class AddSquare extends Step {
        @Override long apply(long x) { return x + operand * operand; }
    }

    static Step make(int kind) {
        return switch (kind) {
            case 0 -> new Add();
            case 1 -> new Subtract();
            case 2 -> new Mirror();
            case 3 -> new Triple();
            case 4 -> new Halve();
            case 5 -> new Wrap();
            case 6 -> new AddSquare();
            default -> new Step();
        };
    }

    public static void main(String[] args) {
        Step first = null;
        long seed = 1;
        for (int i = 0; i < 200; i++) {
            seed = seed * 48271 % 2147483647;
            Step step = make((int) (seed % 8));
            step.operand = seed % 1000;
            step.next = first;
            first = step;
        }

        long total = 0;
        for (long i = 0; i < 600000; i++) {
            long value = i;
            for (Step step = first; step != null; step = step.next) {
                value = step.apply(value);
            }
            total += value;
        }
        System.out.println(total);
    }
}
