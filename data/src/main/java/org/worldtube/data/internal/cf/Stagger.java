package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;

/**
 * The place of a velocity component that has no coordinates of its own: halfway between the nodes of a grid that has.
 *
 * @param offset its node k lies between that grid's nodes k + offset and k + offset + 1
 */
record Stagger(StructuredGrid base, boolean isAcross, int offset) {
    /** One of SGRID's {@code face_dimensions}. */
    private static final Pattern PADDING = Pattern.compile("(\\w+): *(\\w+) *\\(padding: *(low|high)\\)");

    /** Empty unless a grid of the file differs from the component's in one direction alone, and by a known half step. */
    static Optional<StructuredGrid> gridOf(Dataset dataset, Variable component) {
        if (component.rank() < 2 || !Velocity.isComponent(component)) {
            return Optional.empty();
        }
        String across = component.dimensions().get(component.rank() - 1);
        String up = component.dimensions().get(component.rank() - 2);
        int columns = component.length(across);
        int rows = component.length(up);
        for (Variable coordinate : dataset.variables()) {
            StructuredGrid base = coordinate.rank() < 2 || CoordinateRole.of(coordinate) == CoordinateRole.NONE
                    ? null
                    : StructuredGrid.of(dataset, coordinate).orElse(null);
            if (base != null && Math.abs(columns - base.columns()) + Math.abs(rows - base.rows()) <= 1) {
                int right = halfSteps(dataset, across, base.across(), base.columns() - columns);
                int above = halfSteps(dataset, up, base.up(), base.rows() - rows);
                if ((right == 0) != (above == 0)) {
                    Stagger stagger = new Stagger(base, right != 0, (right + above - 1) / 2);
                    return Optional.of(new StructuredGrid(base.coordinates(), across, up, columns, rows, stagger));
                }
            }
        }
        return Optional.empty();
    }

    /** From a node of the base to the component's of the same index. Of equal lengths, SGRID's padding must tell. */
    private static int halfSteps(Dataset dataset, String own, String base, int fewer) {
        return fewer != 0
                ? fewer
                : dataset.variables().stream()
                        .flatMap(grid -> PADDING.matcher(grid.attributes().text("face_dimensions"))
                                .results())
                        .filter(axis -> List.of(own + " " + base, base + " " + own)
                                .contains(axis.group(1) + " " + axis.group(2)))
                        .mapToInt(axis ->
                                axis.group(1).equals(base) == axis.group(3).equals("low") ? 1 : -1)
                        .findFirst()
                        .orElse(0);
    }

    /** As {@link StructuredGrid#places}, for runs of columns and rows. The outermost nodes are extrapolated. */
    double[][] places(boolean lonLat, int[] columns, int[] rows) {
        int[] own = isAcross ? columns : rows;
        int last = (isAcross ? base.columns() : base.rows()) - 1;
        int from = Math.max(0, Math.min(own[0] + offset, last - 1));
        int[] span = IntStream.rangeClosed(from, Math.min(last, Math.max(from, own[own.length - 1] + offset) + 1))
                .toArray();
        double[][] known = base.places(lonLat, isAcross ? span : columns, isAcross ? rows : span);
        double[][] places = new double[2][columns.length * rows.length];
        for (int node = 0; node < places[0].length; node++) {
            int column = node % columns.length;
            int row = node / columns.length;
            double index = own[isAcross ? column : row] + offset + 0.5 - from;
            int below = Math.min((int) index, span.length - 2);
            int first = isAcross ? row * span.length + below : below * columns.length + column;
            for (int axis = 0; axis < 2; axis++) {
                double step = known[axis][first + (isAcross ? 1 : columns.length)] - known[axis][first];
                places[axis][node] =
                        known[axis][first] + (index - below) * (lonLat ? Math.IEEEremainder(step, 360) : step);
            }
        }
        return places;
    }
}
