import java.util.*;

public class Tally {
    private final Map<String, Integer> counts = new HashMap<>();

    void add(String word) {
        counts.put(word, counts.getOrDefault(word, 0) + 1);
    }

    public static void main(String[] args) {
        Tally tally = new Tally();
        for (String word : "to be or not to be".split(" ")) tally.add(word);
        ArrayList<String> words = new ArrayList<String>();
        words.addAll(tally.counts.keySet());
        Collections.sort(words);
        words.remove(words.size() - 1);
        for (String word : words) System.out.println(word + "=" + tally.counts.get(word));

        Queue<Integer> waiting = new LinkedList<>();
        Set<Integer> seen = new HashSet<>();
        waiting.add(1);
        int least = Integer.MAX_VALUE;
        while (!waiting.isEmpty()) {
            int n = waiting.poll();
            least = Math.min(least, 10 - n);
            if (n < 6 && seen.add(n)) waiting.offer(2 * n);
        }
        int[] sizes = {3, 1, 2};
        Arrays.sort(sizes);
        int vowels = 0;
        for (char c : "education".toCharArray()) if (c == 'a' || c == 'e') vowels++;
        System.out.println(least + " " + Arrays.toString(sizes) + " " + String.join("-", words) + " " + vowels);
    }
}

// out: be=2
// out: not=1
// out: or=1
// out: 2 [1, 2, 3] be-not-or 2
