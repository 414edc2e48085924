#include <cstdint>
#include <iostream>
#include <queue>
#include <vector>

struct Step {
    int64_t node, cost;
};

static std::vector<int64_t> distances_from(int64_t source, const std::vector<std::vector<Step>> &edges) {
    std::vector<int64_t> distances(edges.size(), INT64_MAX);
    distances[source] = 0;
    auto is_later = [](const Step &a, const Step &b) { return a.cost > b.cost; };
    std::priority_queue<Step, std::vector<Step>, decltype(is_later)> queue(is_later);
    queue.push({source, 0});
    while (!queue.empty()) {
        Step reached = queue.top();
        queue.pop();
        if (reached.cost > distances[reached.node]) continue;
        for (const Step &edge : edges[reached.node]) {
            int64_t cost = reached.cost + edge.cost;
            if (cost < distances[edge.node]) {
                distances[edge.node] = cost;
                queue.push({edge.node, cost});
            }
        }
    }
    return distances;
}

int main() {
    const int64_t NODES = 100000;
    int64_t seed = 1;
    std::vector<std::vector<Step>> edges(NODES);
    for (int64_t node = 0; node < NODES; node++) {
        edges[node].push_back({(node + 1) % NODES, 1000});
        for (int i = 0; i < 5; i++) {
            seed = seed * 48271 % 2147483647;
            edges[node].push_back({seed % NODES, 1 + seed / NODES % 1000});
        }
    }
    int64_t total = 0;
    for (int64_t source = 0; source < 15; source++) {
        for (int64_t distance : distances_from(source, edges)) total += distance;
    }
    std::cout << total << "\n";
}
