import java.util.ArrayList;
import java.util.List;

interface Shape {
    double area();
}

enum Size { SMALL, LARGE }

class Circle implements Shape {
    private final double radius;

    Circle(double radius) { this.radius = radius; }

    @Override
    public double area() { return Math.PI * Math.pow(radius, 2); }

    @Override
    public String toString() { return String.format("Circle(%.1f)", radius); }
}

class Square implements Shape {
    int side = 3;

    public double area() { return side * side; }

    public String toString() { return "Square(" + side + ")"; }
}

public class Shapes {
    static Size sizeOf(Shape shape) {
        return shape.area() > 10 ? Size.LARGE : Size.SMALL;
    }

    public static void main(String[] args) {
        List<Shape> shapes = new ArrayList<>();
        shapes.add(new Square());
        shapes.add(new Circle(2));
        shapes.sort((a, b) -> Double.compare(b.area(), a.area()));
        for (Shape shape : shapes) {
            switch (sizeOf(shape)) {
                case SMALL:
                    System.out.print("small ");
                    break;
                case LARGE:
                    System.out.print("large ");
                    break;
            }
            System.out.printf("%s %d%n", shape, Math.round(shape.area()));
        }
        System.out.println(shapes);
    }
}

// out: large Circle(2.0) 13
// out: small Square(3) 9
// out: [Circle(2.0), Square(3)]
