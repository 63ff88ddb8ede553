package org.worldtube.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.internal.slab.SlabMarcher;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.PeriodicTriangles;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.slab.CutTimes;
import org.worldtube.mesh.internal.slab.EqualLayers;
import org.worldtube.mesh.internal.slab.TimeCut;
import org.worldtube.mesh.internal.slab.TimePlanes;

/**
 * The meshes of level 0. An extruded mesh is extruded anew for each slab, and any other is cut. A switch in time
 * that is no slab's end becomes a plane of its mesh.
 */
final class FirstMeshes implements SlabMarcher.Meshing {
    private final Mesh whole;
    private final int regions;
    private final Slabs slabs;
    private final Optional<EqualLayers> layers;
    private final double[] times;
    private final double[][] metric;
    private final String digest;

    /** A study of one slab without switches starts from its mesh as it is. */
    static SlabMarcher.Meshing of(Mesh whole, Slabs slabs) {
        return slabs.count() > 1 || slabs.hasInnerSwitches()
                ? new FirstMeshes(whole, slabs)
                : (_slab, _previous) -> whole;
    }

    private FirstMeshes(Mesh whole, Slabs slabs) {
        this.whole = named(whole, slabs);
        regions = whole.regions().size();
        this.slabs = slabs;
        MeshArrays arrays = whole.straight();
        double[] wanted = slabs.times();
        Bounds bounds = whole.bounds();
        if (wanted[0] != bounds.minT() || wanted[slabs.count()] != bounds.maxT()) {
            throw new BadInputException("the slabs run from " + wanted[0] + " to " + wanted[slabs.count()]
                    + ", but the mesh from " + bounds.minT() + " to " + bounds.maxT());
        }
        layers = EqualLayers.of(arrays)
                .map(own -> whole.isPeriodic()
                        ? new EqualLayers(PeriodicTriangles.matched(own.base(), whole.periodicity()), own.count())
                        : own);
        times = layers.isPresent() ? wanted : CutTimes.near(arrays, wanted);
        Arrays.setAll(times, end -> slabs.isSwitch(wanted[end]) ? wanted[end] : times[end]);
        metric = layers.isPresent() ? new double[0][] : OwnMetric.logarithms(arrays, false);
        digest = Arrays.hashCode(arrays.coordinates()) + " " + Arrays.hashCode(arrays.cells());
    }

    /** The whole mesh with the regions of the slabs' meshes, in which {@link TimePlanes} need each twice. */
    static Mesh named(Mesh whole, Slabs slabs) {
        List<List<String>> twice = Stream.concat(whole.regions().stream(), whole.regions().stream())
                .toList();
        Mesh doubled = new Mesh(whole.arrays(), whole.patches(), twice, null).with(whole.periodicity());
        return slabs.hasInnerSwitches() ? whole.bending().map(doubled::with).orElse(doubled) : whole;
    }

    @Override
    public String recipe(int slab) {
        return digest + " " + times[slab + 1] + " "
                + layers.map(own -> slabs.layersOf(slab, own.count())).orElse(0)
                + " " + Arrays.toString(planes(slab));
    }

    @Override
    public Mesh mesh(int slab, @Nullable Solution previous) {
        double[] planes = planes(slab);
        MeshArrays arrays = layers.map(
                        own -> TimePlanes.extruded(own.base(), planes, slabs.layersOf(slab, own.count()), regions))
                .orElseGet(() -> TimeCut.withoutSlivers(
                        whole.straight(), CutTimes.snapped(whole.straight(), planes), regions, metric));
        return whole.bent(arrays);
    }

    /** A slab's start, the switches in it, and its end. */
    private double[] planes(int slab) {
        return DoubleStream.concat(
                        DoubleStream.of(times[slab], times[slab + 1]),
                        slabs.switchesBetween(times[slab], times[slab + 1]))
                .sorted()
                .toArray();
    }
}
