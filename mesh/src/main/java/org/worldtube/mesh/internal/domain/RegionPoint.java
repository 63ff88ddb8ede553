package org.worldtube.mesh.internal.domain;

import java.util.List;
import java.util.function.Consumer;

/** A point that names the part of an outline or a surface in which it lies. Of two in one part, the later counts. */
public record RegionPoint(double x, double y, double z, String name) {
    /** The names of the regions of some points, in their order. */
    public static List<List<String>> names(List<RegionPoint> points) {
        return points.stream().map(point -> List.of(point.name())).toList();
    }

    /** Warns of the first name that no cell has got. */
    public static void warnOfUnused(List<RegionPoint> points, CellMesh mesh, String file, Consumer<String> notes) {
        points.stream()
                .filter(point -> !mesh.regions().contains(List.of(point.name())))
                .findFirst()
                .ifPresent(point -> notes.accept(file + ": region " + point.name() + " has no cells: its point "
                        + Points.describe(mesh.dimension(), new double[] {point.x(), point.y(), point.z()}, 0)
                        + " lies outside the domain, or nothing parts it from a later region's"));
    }
}
