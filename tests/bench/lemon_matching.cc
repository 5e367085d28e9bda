// lemon_matching COSTS N KEEP: LEMON's cheapest perfect matching of an N x N table of raw doubles,
// on each node's KEEP cheapest links. Prints the cost, the seconds that matching alone took, and
// those spent before it on choosing the links and building the graph. With a KEEP of 0 the file is
// a list: two nodes and a cost for each link.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <string>
#include <vector>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<double>;

static std::vector<bool> cheapest_links(const std::vector<double> &costs, size_t n, size_t keep)
{
    std::vector<bool> kept(n * n);
    std::vector<size_t> order(n);
    for (size_t i = 0; i < n; i++) {
        std::iota(order.begin(), order.end(), 0);
        std::nth_element(order.begin(), order.begin() + keep, order.end(),
                         [&](size_t a, size_t b) { return costs[i * n + a] < costs[i * n + b]; });
        for (size_t rank = 0; rank < keep; rank++) {
            kept[i * n + order[rank]] = kept[order[rank] * n + i] = true;
        }
    }
    return kept;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        std::fputs("usage: lemon_matching COSTS N KEEP\n", stderr);
        return 2;
    }
    const size_t n = std::stoul(argv[2]);
    const size_t keep = std::min(std::stoul(argv[3]), n - 1);
    std::ifstream file(argv[1], std::ios::binary | std::ios::ate);
    std::vector<double> costs(file ? static_cast<size_t>(file.tellg()) / sizeof(double) : 0);
    if (!file.seekg(0).read(reinterpret_cast<char *>(costs.data()),
                            costs.size() * sizeof(double))) {
        std::fprintf(stderr, "cannot read %s\n", argv[1]);
        return 1;
    }
    const auto read = std::chrono::steady_clock::now();
    const std::vector<bool> kept = cheapest_links(costs, keep > 0 ? n : 0, keep);
    Graph graph;
    Weights weights(graph);
    for (size_t i = 0; i < n; i++) {
        const Graph::Node node = graph.addNode();
        for (size_t j = 0; keep > 0 && j < i; j++) {
            if (kept[i * n + j]) {
                weights[graph.addEdge(node, Graph::nodeFromId(j))] = -costs[i * n + j];
            }
        }
    }
    for (size_t at = 0; keep == 0 && at < costs.size(); at += 3) {
        weights[graph.addEdge(Graph::nodeFromId(costs[at]), Graph::nodeFromId(costs[at + 1]))] =
            -costs[at + 2];
    }

    const auto start = std::chrono::steady_clock::now();
    lemon::MaxWeightedPerfectMatching<Graph, Weights> matching(graph, weights);
    if (!matching.run()) {
        std::fputs("these links hold no perfect matching\n", stderr);
        return 1;
    }
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    const std::chrono::duration<double> building = start - read;
    std::printf("{\"cost\": %.17g, \"seconds\": %.9f, \"building\": %.9f}\n",
                -matching.matchingWeight(), taken.count(), building.count());
    return 0;
}
