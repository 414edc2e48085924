package linked_lists;

final class Main {
    static final class Cell {
        long value;
        Cell next;
    }

    static final class List {
        Cell head;

        void push(long value) {
            Cell cell = new Cell();
            cell.value = value;
            cell.next = head;
            head = cell;
        }

        List withoutMultiplesOfThree() {
            List result = new List();
            for (Cell cell = head; cell != null; cell = cell.next) {
                if (cell.value % 3 != 0) {
                    result.push(cell.value);
                }
            }
            return result;
        }

        void reverse() {
            Cell reversed = null;
            while (head != null) {
                Cell cell = head;
                head = cell.next;
                cell.next = reversed;
                reversed = cell;
            }
            head = reversed;
        }

        long weightedSum() {
            long sum = 0;
            long position = 1;
            for (Cell cell = head; cell != null; cell = cell.next) {
                sum += position++ * cell.value;
            }
            return sum;
        }
    }

    public static void main(String[] args) {
        long total = 0;
        for (long round = 0; round < 2000; round++) {
            List numbers = new List();
            for (long i = 0; i < 10000; i++) {
                numbers.push(i + round);
            }
            List kept = numbers.withoutMultiplesOfThree();
            kept.reverse();
            total += numbers.weightedSum() + kept.weightedSum();
        }
        System.out.println(total);
    }
}
