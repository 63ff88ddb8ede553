package org.worldtube.fem.internal.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Periodicity;
import org.worldtube.support.internal.DisjointSets;

/** Gives the nodes that face each other on periodic walls one number. The order of the numbers stays. */
final class PeriodicNodes {
    private PeriodicNodes() {}

    static DofMap joined(Mesh mesh, LagrangeElement element, DofMap apart) {
        DisjointSets same = new DisjointSets(apart.size());
        for (Periodicity.Match match : mesh.periodicity().matches(mesh.straight(), element.corners())) {
            match.twins().forEach((face, twin) -> {
                Map<Map<Integer, Integer>, Integer> beyond =
                        nodesOn(mesh, element, apart, twin, UnaryOperator.identity());
                nodesOn(mesh, element, apart, face, vertex -> match.images().getOrDefault(vertex, vertex))
                        .forEach((key, dof) -> same.union(dof, Objects.requireNonNull(beyond.get(key))));
            });
        }
        int[] numbers = new int[apart.size()];
        int count = 0;
        for (int dof = 0; dof < numbers.length; dof++) {
            numbers[dof] = same.find(dof) == dof ? count++ : numbers[same.find(dof)];
        }
        return DofMap.of(
                count,
                apart.perCell(),
                Arrays.stream(apart.dofs()).map(dof -> numbers[dof]).toArray());
    }

    /** The unknowns of a face, each under its steps towards the renamed vertices. */
    private static Map<Map<Integer, Integer>, Integer> nodesOn(
            Mesh mesh, LagrangeElement element, DofMap dofs, int face, UnaryOperator<Integer> renamed) {
        Map<Map<Integer, Integer>, Integer> nodes = new HashMap<>();
        for (int node = 0; node < element.size(); node++) {
            if (element.steps(node, face % 4) == 0) {
                Map<Integer, Integer> steps = new HashMap<>();
                for (int k = 0; k < element.corners() - 1; k++) {
                    int corner = CellGeometry.faceCorner(element.corners(), face % 4, k);
                    steps.put(renamed.apply(mesh.vertex(face / 4, corner)), element.steps(node, corner));
                }
                nodes.put(steps, dofs.dofs()[face / 4 * element.size() + node]);
            }
        }
        return nodes;
    }
}
