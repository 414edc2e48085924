package string_building;

final class Main {
    static final String[] NAMES = {"id", "width", "height", "colour", "weight", "price", "stock", "shelf"};

    static String row(long number) {
        StringBuilder text = new StringBuilder("{");
        for (int i = 0; i < NAMES.length; i++) {
            if (i > 0) text.append(", ");
            text.append(NAMES[i]).append(": ").append(number * (i + 1));
        }
        return text.append("}").toString();
    }

    public static void main(String[] args) {
        long checksum = 0;
        for (long number = 0; number < 1000000; number++) {
            String text = row(number);
            for (int i = 0; i < text.length(); i++) {
                checksum += text.charAt(i) ^ i;
            }
        }
        System.out.println(checksum);
    }
}
