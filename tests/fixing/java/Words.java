import java.util.Scanner;

public class Words {
    static boolean isPalindrome(String word) {
        for (int i = 0, j = word.length() - 1; i < j; i++, j--) {
            if (word.charAt(i) != word.charAt(j)) return false;
        }
        return true;
    }

    static String reverse(String word) {
        return word.length() == 0 ? word : reverse(word.substring(1, word.length())) + word.charAt(0);
    }

    static String shifted(String word, int by) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            result.append((char) ('a' + (c - 'a' + by) % 26));
        }
        result.append('!').append(by + 1);
        return result.toString();
    }

    public static void main(String[] args) {
        Scanner input = new Scanner(System.in);
        String word = input.nextLine();
        int by = input.nextInt();
        input.close();
        int counts[] = new int[26];
        for (int i = 0; i < word.length(); i++) counts[word.charAt(i) - 'a']++;
        long big = Integer.parseInt("1" + by) * 1000000000L;
        System.out.println(isPalindrome(word) + " " + reverse("abc") + " " + shifted(word, by));
        if (!word.equals("quit")) System.out.println(String.valueOf(counts[0]).length() + " " + big);
    }
}

// in: level
// in: 3
// out: true cba ohyho!4
// out: 1 13000000000
