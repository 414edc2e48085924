import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.Scanner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What like_java.kwa must print. */
public class LikeJava {
    static final Scanner input = new Scanner(System.in);
    static final StringBuilder output = new StringBuilder();

    static String readText() {
        int[] codes = Arrays.stream(input.next().split("_")).skip(1).mapToInt(Integer::parseInt).toArray();
        return new String(codes, 0, codes.length);
    }

    static String coded(String text) {
        return "t" + text.codePoints().mapToObj(code -> "_" + code).collect(Collectors.joining());
    }

    static String coded(Stream<String> texts) {
        return texts.map(text -> coded(text) + ";").collect(Collectors.joining());
    }

    static void print(Object... values) {
        output.append(Arrays.stream(values).map(String::valueOf).collect(Collectors.joining(" "))).append('\n');
    }

    static boolean isAll(String text, IntPredicate test) {
        return !text.isEmpty() && text.codePoints().allMatch(test);
    }

    /** Java would put the replacement between the halves of a surrogate pair too. */
    static String replace(String text, String part, String other) {
        if (!part.isEmpty()) return text.replace(part, other);
        return other + text.codePoints().mapToObj(code -> Character.toString(code) + other).collect(Collectors.joining());
    }

    static void strings(String text, String part, String other, int count) {
        int from = text.offsetByCodePoints(0, Math.min(count, text.codePointCount(0, text.length())));
        print(text.isEmpty(), text.contains(part), text.startsWith(part), text.endsWith(part),
            isAll(text, Character::isWhitespace), isAll(text, Character::isLetter),
            coded(text.trim()), coded(text.repeat(count)), coded(replace(text, part, other)),
            coded(text.substring(from)), coded(text.toUpperCase(Locale.ROOT)), coded(text.toLowerCase(Locale.ROOT)),
            coded(Arrays.stream(text.split("\\p{javaWhitespace}+")).filter(word -> !word.isEmpty())),
            part.isEmpty() ? "" : coded(Arrays.stream(text.split(Pattern.quote(part), -1))));
    }

    static void random(Random random, int bound, int powerOfTwo) {
        for (int i = 0; i < 5; i++) {
            output.append(random.nextInt(bound) + " " + random.nextInt(powerOfTwo) + " " + random.nextBoolean() + " ");
            output.append((long) (random.nextDouble() * (1L << 53)) + " ");
        }
        print();
    }

    static void character(int code) {
        print(Character.isLetter(code), Character.isWhitespace(code), code < 128 && Character.isDigit(code),
            Character.toUpperCase(code), Character.toLowerCase(code));
    }

    public static void main(String[] arguments) {
        while (input.hasNext()) {
            switch (input.next()) {
                case "strings" -> strings(readText(), readText(), readText(), input.nextInt());
                case "random" -> random(new Random(input.nextLong()), input.nextInt(), input.nextInt());
                case "round" -> print(Math.round(Double.parseDouble(input.next())));
                default -> character(input.nextInt());
            }
        }
        System.out.print(output);
    }
}
