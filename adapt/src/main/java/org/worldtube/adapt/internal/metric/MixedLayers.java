package org.worldtube.adapt.internal.metric;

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
    private MixedLayers() {}

    /** As {@link Mesh#remeshed}, with prisms in the first region of which most cells are mixed. */
    public static Mesh remeshed(Problem problem, Mesh mesh, double[][] metrics) {
        List<List<String>> names = mesh.regions();
        boolean possible = mesh.bending().isEmpty()
                && !mesh.isPeriodic()
                && Set.copyOf(names).size() > 1;
        for (int region = 0; possible && region < names.size(); region++) {
            List<String> name = names.get(region);
            IntPredicate holds = cell -> names.get(mesh.region(cell)).equals(name);
            Problem own = problem.in(mesh, region);
            Optional<ThinLayer> mixed = names.indexOf(name) < region
                    ? Optional.empty()
                    : ThinLayer.of(mesh.arrays(), holds)
                            .filter(layer -> IntStream.range(0, mesh.cellCount())
                                            .filter(holds)
                                            .map(cell -> isMixed(own, mesh, cell, layer) ? 1 : -1)
                                            .sum()
                                    > 0);
            if (mixed.isPresent()) {
                return mesh.bent(mixed.get().remeshed(metrics));
            }
        }
        return mesh.remeshed(metrics);
    }

    /** Whether diffusion crosses the layer faster than anything else acts on the cell. */
    private static boolean isMixed(Problem problem, Mesh mesh, int cell, ThinLayer layer) {
        double[] centre = SamplePoints.centroid(mesh, cell, SamplePoints.IN_CELL);
        PointCoefficients at = problem.at(centre[0], centre[1], centre[2]);
        double[] box = layer.boxOf(IntStream.of(cell));
        Vector3 across = layer.normal().times(1 / layer.thickness());
        Vector3 along = layer.normal().cross(Vector3.ALONG_T).times(1 / (box[1] - box[0]));
        Vector3 velocity = new Vector3(at.velocityX(), at.velocityY(), 0);
        return at.diffusion().quadraticForm(across.x(), across.y())
                > at.diffusion().quadraticForm(along.x(), along.y())
                        + Math.abs(velocity.dot(along))
                        + Math.abs(velocity.dot(across))
                        + Math.abs(at.decay())
                        + 1 / (box[5] - box[4]);
    }
}
