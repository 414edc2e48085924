package n_body;

final class Main {
    static final class Body {
        double x, y, z;
        double vx, vy, vz;
        double mass = 1.0;
    }

    static void advance(Body[] bodies, double dt) {
        for (int i = 0; i < bodies.length; i++) {
            Body a = bodies[i];
            for (int j = i + 1; j < bodies.length; j++) {
                Body b = bodies[j];
                double dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
                double squared = dx * dx + dy * dy + dz * dz;
                double pull = dt / (squared * Math.sqrt(squared));
                a.vx -= dx * b.mass * pull;
                a.vy -= dy * b.mass * pull;
                a.vz -= dz * b.mass * pull;
                b.vx += dx * a.mass * pull;
                b.vy += dy * a.mass * pull;
                b.vz += dz * a.mass * pull;
            }
        }
        for (Body body : bodies) {
            body.x += dt * body.vx;
            body.y += dt * body.vy;
            body.z += dt * body.vz;
        }
    }

    public static void main(String[] args) {
        Body[] bodies = new Body[6];
        bodies[0] = new Body();
        for (int i = 1; i < bodies.length; i++) {
            Body planet = new Body();
            planet.x = i * i;
            planet.z = 0.01 * i;
            planet.vy = 1.0 / i;
            planet.mass = 1e-5 * i;
            bodies[i] = planet;
        }
        for (int step = 1; step <= 5000000; step++) {
            advance(bodies, 0.001);
        }
        for (Body body : bodies) {
            System.out.println((long) (body.x * 1e9));
        }
    }
}
