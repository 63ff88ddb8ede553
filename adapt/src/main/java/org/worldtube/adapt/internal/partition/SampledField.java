package org.worldtube.adapt.internal.partition;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.GoldenSection;

/** A field and the few points at which it is read, each an array that begins with x and y. */
record SampledField(Field field, List<double[]> points) {
    /** Budgets, since each is read at up to 16,384 times. The field's bounds show what the points miss. */
    private static final int INNER_POINTS = 48;

    private static final int POINTS_PER_PATCH = 8;

    /** Cells in proportion to their volume. */
    static int[] innerCells(Mesh mesh) {
        return SamplePoints.cellsAt(
                mesh.cellCount(),
                mesh::volume,
                IntStream.rangeClosed(1, INNER_POINTS).mapToDouble(GoldenSection::after));
    }

    static List<double[]> centroids(Mesh mesh, int[] cells) {
        return Arrays.stream(cells)
                .mapToObj(cell -> SamplePoints.centroid(mesh, cell, SamplePoints.IN_CELL))
                .toList();
    }

    /** Those of the releases, and of the wells' water and what they inject. */
    static Stream<SampledField> ratesOf(Problem problem) {
        return Stream.concat(
                        problem.releases().values().stream(),
                        problem.wells().values().stream().flatMap(well -> Stream.of(well.screen(), well.injection())))
                .map(release -> new SampledField(release.rate(), List.of(new double[] {release.x(), release.y()})));
    }

    static SampledField onPatch(Field field, Mesh mesh, int patch) {
        int[] faces = IntStream.range(0, 4 * mesh.cellCount())
                .filter(face -> mesh.faceTag(face / 4, face % 4) == patch)
                .toArray();
        return new SampledField(
                field,
                IntStream.rangeClosed(1, Math.min(POINTS_PER_PATCH, faces.length))
                        .map(point -> faces[(int) (GoldenSection.after(point) * faces.length)])
                        .mapToObj(face -> SamplePoints.centroid(mesh, face / 4, face % 4))
                        .toList());
    }

    /** A moving boundary may have left a point outside. */
    static double orZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** The values at its points, and then its bounds in a box, which show what is too brief or too narrow for them. */
    double[] read(double time, Bounds box) {
        Range range = field.range(box)
                .filter(known -> Double.isFinite(known.high() - known.low()))
                .orElse(new Range(0, 0));
        return DoubleStream.concat(
                        points.stream().mapToDouble(point -> orZero(field.atOrNaN(point[0], point[1], time))),
                        DoubleStream.of(range.low(), range.high()))
                .toArray();
    }

    /** The box around its points. */
    Bounds extent(double from, double to) {
        DoubleSummaryStatistics x =
                points.stream().mapToDouble(point -> point[0]).summaryStatistics();
        DoubleSummaryStatistics y =
                points.stream().mapToDouble(point -> point[1]).summaryStatistics();
        return new Bounds(x.getMin(), x.getMax(), y.getMin(), y.getMax(), from, to);
    }
}
