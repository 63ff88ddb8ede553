package org.worldtube.adapt;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.Sweep;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.slab.CutTimes;
import org.worldtube.mesh.internal.slab.EqualLayers;
import org.worldtube.mesh.internal.slab.TimeCut;

/** The meshes of level 0. An extruded mesh is extruded anew for each slab, and any other is cut. */
final class FirstMeshes implements Sweep.Meshing {
    private final Mesh whole;
    private final Slabs slabs;
    private final Optional<EqualLayers> layers;
    private final double[] times;
    private final double[][] metric;
    private final String digest;

    FirstMeshes(Mesh whole, Slabs slabs) {
        this.whole = whole;
        this.slabs = slabs;
        MeshArrays arrays = whole.arrays();
        double[] wanted = slabs.times();
        Bounds bounds = whole.bounds();
        if (wanted[0] != bounds.minT() || wanted[slabs.count()] != bounds.maxT()) {
            throw new BadInputException("the slabs run from " + wanted[0] + " to " + wanted[slabs.count()]
                    + ", but the mesh from " + bounds.minT() + " to " + bounds.maxT());
        }
        layers = EqualLayers.of(arrays);
        times = layers.isPresent() ? wanted : CutTimes.near(arrays, wanted);
        metric = layers.isPresent() ? new double[0][] : OwnMetric.logarithms(arrays, false);
        digest = Arrays.hashCode(arrays.coordinates()) + " " + Arrays.hashCode(arrays.cells());
    }

    @Override
    public String recipe(int slab) {
        return digest + " " + times[slab + 1] + " "
                + layers.map(own -> slabs.layersOf(slab, own.count())).orElse(0);
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        MeshArrays arrays = layers.map(own ->
                        Extrusion.of(own.base(), times[slab], times[slab + 1], slabs.layersOf(slab, own.count())))
                .orElseGet(() -> TimeCut.withoutSlivers(whole.arrays(), times[slab], times[slab + 1], metric));
        return new Mesh(arrays, whole.patches(), whole.regions(), null);
    }
}
