package graph_search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

final class Main {
    static long moved(long position, int blank, int square) {
        long tile = (position >> 4 * square) & 15;
        return position - (tile << 4 * square) + (tile << 4 * blank);
    }

    static long explore(long start) {
        Set<Long> seen = new HashSet<>();
        Deque<Long> waiting = new ArrayDeque<>();
        seen.add(start);
        waiting.addLast(start);
        long sum = 0;
        for (long depth = 0; !waiting.isEmpty(); depth++) {
            for (int left = waiting.size(); left > 0; left--) {
                long position = waiting.removeFirst();
                int blank = 0;
                while (((position >> 4 * blank) & 15) != 0) blank++;
                sum += depth;
                for (int square = 0; square < 9; square++) {
                    if (Math.abs(square / 3 - blank / 3) + Math.abs(square % 3 - blank % 3) != 1) continue;
                    Long next = moved(position, blank, square);
                    if (seen.add(next)) waiting.addLast(next);
                }
            }
        }
        return sum + seen.size();
    }

    public static void main(String[] args) {
        long start = 0x876543210L, total = 0;
        for (int round = 1; round <= 27; round++) {
            total += explore(start);
            start = (start >> 4) | ((start & 15) << 32);
        }
        System.out.println(total);
    }
}
