package dijkstra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

final class Main {
    record Step(int node, long cost) {}

    static long[] distancesFrom(int source, List<List<Step>> edges) {
        long[] distances = new long[edges.size()];
        Arrays.fill(distances, Long.MAX_VALUE);
        distances[source] = 0;
        var queue = new PriorityQueue<Step>((a, b) -> Long.compare(a.cost, b.cost));
        queue.add(new Step(source, 0));
        while (!queue.isEmpty()) {
            Step reached = queue.remove();
            if (reached.cost > distances[reached.node]) continue;
            for (Step edge : edges.get(reached.node)) {
                long cost = reached.cost + edge.cost;
                if (cost < distances[edge.node]) {
                    distances[edge.node] = cost;
                    queue.add(new Step(edge.node, cost));
                }
            }
        }
        return distances;
    }

    public static void main(String[] args) {
        final int NODES = 100000;
        long seed = 1;
        List<List<Step>> edges = new ArrayList<>();
        for (int node = 0; node < NODES; node++) {
            List<Step> out = new ArrayList<>();
            out.add(new Step((node + 1) % NODES, 1000));
            for (int i = 0; i < 5; i++) {
                seed = seed * 48271 % 2147483647;
                out.add(new Step((int) (seed % NODES), 1 + seed / NODES % 1000));
            }
            edges.add(out);
        }
        long total = 0;
        for (int source = 0; source < 15; source++) {
            for (long distance : distancesFrom(source, edges)) total += distance;
        }
        System.out.println(total);
    }
}
