package org.worldtube.fem.toolkit;

import java.util.List;
import java.util.function.IntPredicate;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.support.internal.Parallel;

/** The canonical interpolants: values at nodes, and for Raviart-Thomas elements the moments on faces and the mean inside. */
final class Interpolation {
    private static final int GRAIN = 2048;

    private final Space space;
    private final Basis basis;
    private final List<Expression> values;
    private final int offset;
    private final IntPredicate wanted;
    private final double[] result;

    private Interpolation(Space space, int factor, List<Expression> values, IntPredicate wanted, double[] result) {
        this.space = space;
        basis = space.basis().factors().get(factor);
        offset = space.basis().offset(factor);
        this.values = values;
        this.wanted = wanted;
        this.result = result;
    }

    /** The wanted coefficients, and zeros, given a value for each component. Nothing else is evaluated. */
    static double[] of(Space space, List<Expression> values, IntPredicate wanted) {
        space.requireComponents(values.size());
        double[] result = new double[space.size()];
        int first = 0;
        for (int factor = 0; factor < space.basis().factors().size(); factor++) {
            Basis basis = space.basis().factors().get(factor);
            Interpolation own =
                    new Interpolation(space, factor, values.subList(first, first + basis.components()), wanted, result);
            first += basis.components();
            FluxSpace flux = basis.flux();
            if (flux == null) {
                own.fill(
                        Measure.Kind.CELLS,
                        Rules.atNodes(basis.nodal().element()),
                        0,
                        basis.dofs().perCell(),
                        own::atNode);
            } else {
                FluxElement element = flux.element();
                Rules rules = Rules.of(element.corners(), 2 * element.degree() + 1);
                own.fill(
                        Measure.Kind.WALLS,
                        rules,
                        0,
                        element.onFaces(),
                        (at, cell, shape) -> own.moment(element, at, cell, shape));
                own.fill(
                        Measure.Kind.CELLS,
                        rules,
                        element.onFaces(),
                        element.size(),
                        (at, cell, shape) -> own.inner(element, at, cell, shape));
            }
        }
        return result;
    }

    private interface Unknown {
        double of(Point at, int cell, int shape);
    }

    private void fill(Measure.Kind kind, Rules rules, int firstShape, int endShape, Unknown unknown) {
        DofMap dofs = basis.dofs();
        Parallel.chunks(space.grid().mesh().cellCount(), GRAIN, (from, to) -> {
            Point at = new Point(space, kind, rules);
            for (int cell = from; cell < to; cell++) {
                for (int shape = firstShape; shape < endShape; shape++) {
                    int dof = offset + dofs.dofs()[cell * dofs.perCell() + shape];
                    if (wanted.test(dof) && dofs.owns(cell, shape)) {
                        result[dof] = unknown.of(at, cell, shape);
                    }
                }
            }
        });
    }

    private double atNode(Point at, int cell, int node) {
        at.moveTo(4 * cell);
        at.select(node);
        return at.finite(values.get(0).at(at));
    }

    private double moment(FluxElement element, Point at, int cell, int shape) {
        at.moveTo(4 * cell + element.face(shape));
        double mean = 0;
        for (int point = 0; point < at.rule().size(); point++) {
            at.select(point);
            double weight =
                    at.rule().weights()[point] * element.dual(shape, at.rule().points()[point]);
            for (int axis = 0; axis < values.size(); axis++) {
                mean += weight * at.normal(axis) * at.finite(values.get(axis).at(at));
            }
        }
        return mean * at.measure();
    }

    /** The inner functions make up what those of the faces leave of the mean. */
    private double inner(FluxElement element, Point at, int cell, int shape) {
        at.moveTo(4 * cell);
        double[] local = new double[element.size()];
        basis.dofs().gather(cell, result, offset, local);
        double[][] shapes = new double[values.size()][element.size()];
        double[] mean = new double[values.size()];
        for (int point = 0; point < at.rule().size(); point++) {
            at.select(point);
            basis.fluxShapes(cell, at.geometry(0), at.rule().points()[point], shapes);
            for (int axis = 0; axis < mean.length; axis++) {
                double ofFaces = Dense.dot(shapes[axis], 0, local, 0, element.onFaces());
                mean[axis] +=
                        at.rule().weights()[point] * (at.finite(values.get(axis).at(at)) - ofFaces);
            }
        }
        return element.innerCoefficient(shape, at.geometry(0), mean);
    }
}
