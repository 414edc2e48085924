package word_count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class Main {
    static long seed = 1;

    static int next(int bound) {
        seed = seed * 48271 % 2147483647;
        return (int) (seed % bound);
    }

    public static void main(String[] args) {
        List<String> vocabulary = new ArrayList<>(), lines = new ArrayList<>();
        for (int i = 0; i < 200000; i++) {
            StringBuilder word = new StringBuilder();
            for (int letters = 3 + next(9); letters > 0; letters--) word.append((char) (97 + next(26)));
            vocabulary.add(word.toString());
        }
        for (int i = 0; i < 100000; i++) {
            StringBuilder line = new StringBuilder();
            for (int word = 0; word < 10; word++) {
                line.append(vocabulary.get(next(1 + (vocabulary.size() - 1 >> next(12))))).append(' ');
            }
            lines.add(line.toString());
        }

        long total = 0;
        for (int round = 1; round <= 8; round++) {
            Map<String, Long> counts = new HashMap<>();
            for (String line : lines) {
                for (String word : line.split(" ")) counts.merge(word, 1L, Long::sum);
            }
            for (var entry : counts.entrySet()) total += entry.getKey().length() * entry.getValue() + 1;
        }
        System.out.println(total);
    }
}
