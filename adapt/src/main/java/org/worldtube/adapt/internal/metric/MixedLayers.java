package org.worldtube.adapt.internal.metric;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.geometry.Vector3;
import org.worldtube.mesh.internal.remesh.ThinLayer;

/** Finds a region that is a {@link ThinLayer} across which diffusion keeps φ level, as in a fracture. Other cells would lock there. */
public final class MixedLayers {
    /** Diffusion must cross it so many times while the flow or the time passes through, to outrun a small cell too. */
    private static final double MIN_CROSSINGS = 100;

    private MixedLayers() {}

    /** As {@link Mesh#remeshed}, with prisms in the first such region. */
    public static Mesh remeshed(Problem problem, Mesh mesh, double[][] metrics) {
        List<List<String>> names = mesh.regions();
        if (mesh.bending().isEmpty() && !mesh.isPeriodic() && Set.copyOf(names).size() > 1) {
            for (List<String> name : new LinkedHashSet<>(names)) {
                IntPredicate holds = cell -> names.get(mesh.region(cell)).equals(name);
                Optional<ThinLayer> layer = ThinLayer.of(mesh.arrays(), holds);
                Problem own = problem.in(mesh, names.indexOf(name));
                if (layer.isPresent()
                        && IntStream.range(0, mesh.cellCount())
                                .filter(holds)
                                .allMatch(cell -> isMixed(own, mesh, cell, layer.get()))) {
                    return mesh.bent(layer.get().remeshed(metrics));
                }
            }
        }
        return mesh.remeshed(metrics);
    }

    private static boolean isMixed(Problem problem, Mesh mesh, int cell, ThinLayer layer) {
        double[] centre = SamplePoints.centroid(mesh, cell, SamplePoints.IN_CELL);
        PointCoefficients at = problem.at(centre[0], centre[1], centre[2]);
        Vector3 normal = layer.normal();
        double passing = 1 / mesh.bounds().duration()
                + Math.abs(at.decay())
                + Math.abs(at.velocityX() * normal.y() - at.velocityY() * normal.x()) / layer.length()
                + Math.abs(at.velocityX() * normal.x() + at.velocityY() * normal.y()) / layer.thickness();
        return at.diffusion().quadraticForm(normal.x(), normal.y())
                > MIN_CROSSINGS * passing * layer.thickness() * layer.thickness();
    }
}
