package org.worldtube.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.jump.JumpFitting;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.Triangles;
import org.worldtube.mesh.internal.slab.EqualLayers;

/** Fits a starting mesh to the curves in space across which a coefficient jumps. */
public final class Interfaces {
    private Interfaces() {}

    /**
     * The mesh cut along those of the coefficients' {@link Field#jumpIndicators} that do not move. The two sides of a jump are
     * different regions of the same names, so every later level keeps it. A mesh that is no extrusion in equal layers, that
     * has curved edges, or in which nothing jumps, is returned as it is.
     */
    public static Mesh fitted(Problem problem, Mesh mesh) {
        JumpFitting fitting = new JumpFitting(problem, mesh);
        Optional<EqualLayers> layers =
                fitting.hasIndicators() && mesh.bending().isEmpty() ? EqualLayers.of(mesh.arrays()) : Optional.empty();
        Optional<Triangles> cut = layers.flatMap(own -> fitting.fit(own.base()));
        if (cut.isEmpty()) {
            return mesh;
        }
        int given = mesh.regions().size();
        int copies = Arrays.stream(cut.get().regions()).max().orElseThrow() / given + 1;
        List<List<String>> regions = IntStream.range(0, copies * given)
                .mapToObj(region -> mesh.regions().get(region % given))
                .toList();
        Bounds bounds = mesh.bounds();
        return new Mesh(
                Extrusion.of(
                        cut.get(),
                        bounds.minT(),
                        bounds.maxT(),
                        layers.orElseThrow().count()),
                mesh.patches(),
                regions,
                null);
    }
}
