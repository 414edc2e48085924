package ray_casting;

final class Main {
    record Vector(double x, double y, double z) {
        Vector minus(Vector other) {
            return new Vector(x - other.x, y - other.y, z - other.z);
        }

        Vector scaled(double factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector unit() {
            return scaled(1.0 / Math.sqrt(dot(this)));
        }
    }

    record Sphere(Vector centre, double radius) {
        double distance(Vector ray) {
            double along = centre.dot(ray);
            Vector offset = centre.minus(ray.scaled(along));
            double inside = radius * radius - offset.dot(offset);
            return inside < 0.0 ? -1.0 : along - Math.sqrt(inside);
        }
    }

    static double brightness(Sphere[] spheres, Vector ray, Vector light) {
        double nearest = 1e9;
        double shade = 0.0;
        for (Sphere sphere : spheres) {
            double distance = sphere.distance(ray);
            if (distance > 0.0 && distance < nearest) {
                nearest = distance;
                shade = ray.scaled(distance).minus(sphere.centre()).unit().dot(light);
            }
        }
        return shade > 0.0 ? shade : 0.0;
    }

    public static void main(String[] args) {
        final int size = 3000;
        Sphere[] spheres = new Sphere[16];
        for (int i = 0; i < spheres.length; i++) {
            spheres[i] = new Sphere(new Vector(i - 7.5, i % 4 * 3 - 4.5, 14 + i % 3), 1.5);
        }
        Vector light = new Vector(1.0, 2.0, -2.0).unit();
        double total = 0.0;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                total += brightness(spheres, new Vector(x - size / 2, y - size / 2, size).unit(), light);
            }
        }
        System.out.println((long) total);
    }
}
