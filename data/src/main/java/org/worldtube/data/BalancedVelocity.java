package org.worldtube.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.worldtube.data.internal.field.Combined;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.data.internal.field.LinearTriangles;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.balance.BalancedFlux;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/**
 * The velocity nearest to a problem's own that keeps water, ∂t(R H) + div(H β) = 0, and crosses no {@code flux} wall.
 *
 * @param components along x and y
 * @param note what a user should know about the change
 */
public record BalancedVelocity(List<Field> components, String note) {
    /**
     * On the domain and in the time span of a mesh.
     *
     * @param data those that the problem reads, at whose records it is balanced
     * @throws BadInputException for walls that move or are periodic, wells, a velocity that depends on φ or on the region,
     *     and a sealed basin whose volume changes
     */
    public static BalancedVelocity of(Problem problem, Mesh mesh, Collection<MeasuredField> data) {
        BalancedFlux flux = new BalancedFlux(
                problem,
                mesh,
                data.stream()
                        .flatMapToDouble(field -> Arrays.stream(field.times()))
                        .toArray());
        Mesh cells = flux.triangles();
        int[] corners = IntStream.range(0, 3 * cells.cellCount()).toArray();
        IntFunction<double[]> along = axis -> Arrays.stream(corners)
                .mapToDouble(corner -> cells.coordinate(cells.vertex(corner / 3, corner % 3), axis))
                .toArray();
        int[] outer = Arrays.stream(corners)
                .filter(corner -> cells.faceTag(corner / 3, corner % 3) != Mesh.INTERIOR)
                .flatMap(corner -> IntStream.of(1, 2).map(next -> corner - corner % 3 + (corner + next) % 3))
                .toArray();
        Interpolation values = Interpolation.of(
                new LinearTriangles(along.apply(0), along.apply(1), corners, outer),
                flux.times(),
                2,
                flux::forEachTime);
        return new BalancedVelocity(
                values.components().stream()
                        .<Field>map(
                                part -> new Combined(part, problem.depth(), (flow, depth) -> flow / Math.max(0, depth)))
                        .toList(),
                (Double.isFinite(flux.change())
                                ? "balancing changes it by " + Decimals.rounded(100 * flux.change(), 2) + " %"
                                : "it is balanced")
                        + ", on " + cells.cellCount() + " triangles at " + flux.times().length + " times"
                        + (flux.error() > 2 * BalancedFlux.TOLERANCE
                                ? ". They resolve it to about " + Decimals.rounded(100 * flux.error(), 2)
                                        + " %, which the checked error leaves out; a smaller domain does better"
                                : ""));
    }
}
