package org.worldtube.fem.internal.element;

import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;

/** A {@link State} at one point at a time, and the {@link StateField}s there. One instance to a thread. */
final class PointState {
    /** The cube root of the rounding error, which suits a central difference. */
    private static final double STEP = 6e-6;

    private final State state;
    private final double[] sizes;
    private final double[][] nodal;
    private final double[] values;
    private final double[] point = new double[4];
    private final double[] shapes;
    private final double[] jet = new double[ShapeTable.JET];
    private int cell = -1;

    /** The {@code sizes} are those of the species, for difference quotients. */
    PointState(State state, double[] sizes) {
        this.state = state;
        this.sizes = sizes;
        values = new double[sizes.length];
        shapes = new double[state.element().size()];
        nodal = new double[sizes.length][shapes.length];
    }

    void moveTo(CellGeometry geometry, double[] barycentric) {
        for (int species = 0; species < values.length; species++) {
            if (geometry.cell() != cell) {
                state.species().get(species).gather(geometry.cell(), nodal[species]);
            }
            values[species] = state.element().interpolate(barycentric, nodal[species], 0);
        }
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
            species = StateField.arguments(field).stream().mapToInt(problem::indexOf).toArray();
            arguments = new double[species.length];
            derivatives = field.derivatives().stream().map(own -> bound(problem, own)).toArray(Field[]::new);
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
            double step = STEP * (Math.abs(middle) + Math.sqrt(STEP) * sizes[by]);
            values[by] = middle + step;
            double above = at(x, y, t);
            values[by] = middle - step;
            double below = at(x, y, t);
            values[by] = middle;
            return (above - below) / (2 * step);
        }
    }
}
