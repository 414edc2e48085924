// The first program of all.
public class Hello {
    public static void main(String[] args) {
        // Greet the world.
        String name = "world";
        System.out.println("Hello, " + name + "!");
        for (int i = 3; i > 0; --i) {
            System.out.print(i + " ");
        }
        System.out.println();
    }
}

// out: Hello, world!
// out: 3 2 1 
