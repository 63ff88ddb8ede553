package org.worldtube.fem.internal.element;

import java.util.List;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.StateField;

/** A {@link State} at one point at a time, and the {@link StateField}s there. One instance to a thread. */
final class PointState {
    /** The cube root of the rounding error, which suits a central difference. */
    private static final double STEP = 6e-6;

    private final State state;
    private final List<Range> ranges;
    private final double[][] nodal;
    private final double[] values;
    private final double[] point = new double[4];
    private final double[] shapes;
    private final double[] jet = new double[ShapeTable.JET];
    private int cell = -1;
    private double sharpness = Double.NaN;

    /** The {@code ranges} are those of the species. */
    PointState(State state, List<Range> ranges) {
        this.state = state;
        this.ranges = ranges;
        values = new double[ranges.size()];
        shapes = new double[state.element().size()];
        nodal = new double[ranges.size()][shapes.length];
    }

    void moveTo(CellGeometry geometry, double[] barycentric) {
        for (int species = 0; species < values.length; species++) {
            if (geometry.cell() != cell) {
                state.species().get(species).gather(geometry.cell(), nodal[species]);
            }
            values[species] = state.element().interpolate(barycentric, nodal[species], 0);
        }
        sharpness = geometry.cell() == cell ? sharpness : Double.NaN;
        cell = geometry.cell();
        System.arraycopy(barycentric, 0, point, 0, point.length);
    }

    /** Of all species, not a copy: a wall's law puts its datum there for a while. */
    double[] values() {
        return values;
    }

    /** Writes a species' derivatives by x and y to the entries 1 and 2, in {@link Scales}. */
    void findSlopes(int species, CellGeometry geometry, double[] result) {
        for (int corner = 1; corner < state.element().corners(); corner++) {
            state.element().derivatives(point, corner, shapes);
            jet[corner] = Dense.dot(shapes, nodal[species]);
        }
        geometry.alongAxes(jet, result, 0);
    }

    /** The greatest less the least nodal value of a species in the cell. */
    double variation(int species) {
        double low = nodal[species][0];
        double high = low;
        for (double value : nodal[species]) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return high - low;
    }

    /**
     * That times the distance between nodes along its slope, and times the p-th power of its fraction of the whole range.
     * It is kept for the cell, so ask for one species only.
     */
    double sharpness(int species, CellGeometry geometry) {
        if (Double.isNaN(sharpness)) {
            LagrangeElement element = state.element();
            double[] slope = new double[2];
            for (int node = 0; node < element.size(); node++) {
                for (int axis = 0; axis < 2 && Integer.bitCount(element.support(node)) == 1; axis++) {
                    slope[axis] += nodal[species][node]
                            * geometry.gradient(Integer.numberOfTrailingZeros(element.support(node)), axis);
                }
            }
            double change = variation(species);
            double width = Math.min(geometry.spatialDiameter(), change / Math.hypot(slope[0], slope[1]));
            double fraction =
                    change / (ranges.get(species).high() - ranges.get(species).low());
            sharpness = change > 0 ? change * width / element.degree() * Math.pow(fraction, element.degree()) : 0;
        }
        return sharpness;
    }

    /** One of a problem's coefficients as a field that reads this state, whatever the point that it is given. */
    Field bound(Problem problem, Field field) {
        return field instanceof StateField dependent ? new Term(problem, dependent) : field;
    }

    /** That of a {@link #bound} field by a species; 0 where it is not finite, as that of a root is at 0. */
    static double derivative(Field bound, int species, double x, double y, double t) {
        double slope = bound instanceof Term term ? term.derivative(species, x, y, t) : 0;
        return Double.isFinite(slope) ? slope : 0;
    }

    private final class Term implements Field {
        private final StateField field;
        private final int[] species;
        private final double[] arguments;
        private final Field[] derivatives;

        Term(Problem problem, StateField field) {
            this.field = field;
            species = StateField.arguments(field).stream()
                    .mapToInt(problem::indexOf)
                    .toArray();
            arguments = new double[species.length];
            derivatives =
                    field.derivatives().stream().map(own -> bound(problem, own)).toArray(Field[]::new);
        }

        /** φ undershoots, where a root or a power of it is not defined. The formula is then read at 0. */
        @Override
        public double at(double x, double y, double t) {
            double value = evaluate(Double.NEGATIVE_INFINITY, x, y, t);
            return Double.isNaN(value) ? evaluate(0, x, y, t) : value;
        }

        private double evaluate(double least, double x, double y, double t) {
            for (int index = 0; index < species.length; index++) {
                arguments[index] = Math.max(least, values[species[index]]);
            }
            return field.formula().at(x, y, t, arguments);
        }

        double derivative(int by, double x, double y, double t) {
            double sum = 0;
            for (int index = 0; index < species.length; index++) {
                if (species[index] == by && derivatives.length == 0) {
                    return quotient(by, x, y, t);
                }
                sum += species[index] == by ? derivatives[index].at(x, y, t) : 0;
            }
            return sum;
        }

        private double quotient(int by, double x, double y, double t) {
            double middle = values[by];
            double size = Math.max(ranges.get(by).high(), -ranges.get(by).low());
            double step = STEP * (Math.abs(middle) + Math.sqrt(STEP) * (size > 0 ? size : 1));
            values[by] = middle + step;
            double above = at(x, y, t);
            values[by] = middle - step;
            double below = at(x, y, t);
            values[by] = middle;
            return (above - below) / (2 * step);
        }
    }
}
