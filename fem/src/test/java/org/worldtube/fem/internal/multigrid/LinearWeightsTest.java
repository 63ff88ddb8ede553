package org.worldtube.fem.internal.multigrid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.worldtube.fem.internal.multigrid.NodeCloud.Node;

class LinearWeightsTest {
    /** The target is off centre, where weights by distance alone would miss. */
    @Property(tries = 30, seed = "12")
    void constantsAreKeptAndLinearFunctionsNearly(@ForAll long seed) {
        Random random = new Random(seed);
        double[] at = random.doubles(3, -0.25, 0.25).toArray();
        Node[] nodes = {
            node(at[0], at[1], at[2]),
            node(1, 0, 0),
            node(-1, 0, 0),
            node(0, 1, 0),
            node(0, -1, 0),
            node(0, 0, 1),
            node(0, 0, -1),
            node(9, 9, 9)
        };

        assertEquals(1, interpolated(nodes, node -> 1), 1e-14);
        assertEquals(at[0], interpolated(nodes, Node::x), 0.01);
        assertEquals(at[1], interpolated(nodes, Node::y), 0.01);
        assertEquals(at[2], interpolated(nodes, Node::t), 0.01);
    }

    @Test
    void aNodeTakesNothingFromItsTwinAcrossASlit() {
        Node[] nodes = {node(0, 0, 0), node(1, 0, 0), node(0, 0, 0), node(-1, 0, 0)};

        assertEquals(1, interpolated(nodes, node -> Math.abs(node.x())), 1e-14);
    }

    private static Node node(double x, double y, double t) {
        return new Node(x, y, t, 0.1f, -0.1f, 1);
    }

    /** At the first node, from the others. */
    private static double interpolated(Node[] nodes, ToDoubleFunction<Node> function) {
        LinearWeights weights = new LinearWeights(nodes);
        weights.begin(0);
        for (int source = 1; source < nodes.length; source++) {
            weights.offer(source);
        }
        double[] sum = {0};
        weights.forEach((source, weight) -> sum[0] += weight * function.applyAsDouble(nodes[source]));
        return sum[0];
    }
}
