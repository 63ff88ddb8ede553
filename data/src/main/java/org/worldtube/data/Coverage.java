package org.worldtube.data;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.field.FieldGeometry;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.data.internal.field.LinearTriangles;
import org.worldtube.mesh.Georeference;

/**
 * Where a field is known. Each test takes an x and a y.
 *
 * @param lack the refusal of a point that it does not cover
 * @param stored whether a value is more the file's than filled in
 */
record Coverage(Function<double[], Optional<String>> lack, Predicate<double[]> amongNodes, Predicate<double[]> stored) {
    /** A value stands for the cell around its node. The rest is for coordinates that are floats. */
    private static final double HALF_A_CELL = 0.51;
    /** In cells: what the chords of a curved boundary cut off. */
    private static final double ON_THE_BOUNDARY = 0.1;

    static Coverage of(
            String extent, Georeference georeference, Placement placement, Interpolation values, BitSet missing) {
        FieldGeometry geometry = placement.geometry();
        double slack = placement.slack();
        return new Coverage(
                point -> geometry.reaches(point[0], point[1], HALF_A_CELL)
                                || (geometry instanceof LinearTriangles mesh
                                        && mesh.distance(point[0], point[1]) <= slack)
                        ? Optional.empty()
                        : Optional.of(georeference.fromPlane(point[0], point[1]))
                                .map(place -> extent + ", but not the domain's point (" + Phrases.number(place[0])
                                        + ", " + Phrases.number(place[1]) + ")"),
                point -> geometry.reaches(point[0], point[1], ON_THE_BOUNDARY),
                point -> values.weightOf(missing, point[0], point[1]) <= 0.5);
    }

    /** Where at least so many of the parts are known. */
    static Coverage of(List<Coverage> parts, int needed) {
        Predicate<Predicate<Coverage>> enough =
                test -> parts.stream().filter(test).count() >= needed;
        return new Coverage(
                point -> parts.stream()
                        .flatMap(part -> part.lack.apply(point).stream())
                        .skip(parts.size() - needed)
                        .findFirst(),
                point -> enough.test(part -> part.amongNodes.test(point)),
                point -> enough.test(part -> part.stored.test(point)));
    }
}
