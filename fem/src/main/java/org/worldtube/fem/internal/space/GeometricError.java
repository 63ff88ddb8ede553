package org.worldtube.fem.internal.space;

import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CurveGap;

/**
 * The error from flat faces that stand for curves. On such a face φ is off by what it changes across the gap, and that
 * reaches into the domain as far as wind and diffusion carry it.
 */
public final class GeometricError {
    private final Equation equation;
    private final NodalField phi;
    private final CellGeometry geometry;
    private final Coefficients at;

    private GeometricError(Equation equation, NodalField phi) {
        this.equation = equation;
        this.phi = phi;
        geometry = new CellGeometry(equation.grid());
        at = equation.newCoefficients();
    }

    /** Adds half its square to each simplex's entry, in the user's units, and returns the same array. */
    public static double[] addedTo(double[] unresolved, Equation equation, NodalField phi) {
        Grid grid = equation.grid();
        Mesh mesh = grid.whole();
        List<CurveGap> gaps = mesh.curveGaps();
        if (gaps.isEmpty()) {
            return unresolved;
        }
        // At this depth, the errors of all faces together fill the domain.
        double deepest =
                IntStream.range(0, mesh.cellCount()).mapToDouble(mesh::volume).sum()
                        / gaps.stream().mapToDouble(CurveGap::area).sum();
        double perTime = grid.isPlanar() ? 1 / mesh.bounds().duration() : 1;
        GeometricError error = new GeometricError(equation, phi);
        for (CurveGap gap : gaps) {
            int simplex = grid.simplexOf(gap.face() / 4);
            error.geometry.moveTo(simplex);
            double square = error.squareOn(gap, simplex, mesh.arrays().faceTags()[gap.face()], deepest);
            unresolved[simplex] += square * gap.area() * perTime * Math.min(deepest, error.depth(gap.normal())) / 2;
        }
        return unresolved;
    }

    private double squareOn(CurveGap gap, int simplex, int tag, double deepest) {
        double[] near = gap.centre();
        double[] far = {near[0] + gap.distance() * gap.normal()[0], near[1] + gap.distance() * gap.normal()[1], near[2]
        };
        double value = valueAt(near, simplex);
        double change = valueAt(far, simplex) - value;
        if (tag != Mesh.INTERIOR && equation.conditionOn(tag).kind() == Condition.Kind.VALUE) {
            // Data that changes across the gap as φ does is right on the face too.
            Condition wall = equation.conditionOn(tag);
            change -= wall.data().at(far[0], far[1], far[2]) - wall.data().at(near[0], near[1], near[2]);
            return change * change;
        }
        // Where a wall has no value, the mass that the gap would hold is spread over the domain.
        double displaced = tag == Mesh.INTERIOR ? 0 : value * gap.distance() / deepest;
        return change * change + displaced * displaced;
    }

    private double valueAt(double[] point, int simplex) {
        double[] barycentric = new double[4];
        geometry.locate(point, 0, barycentric);
        return phi.inCell(simplex, barycentric);
    }

    /** The integral of the square of exp(−μ s), which solves the equation along the inward normal. */
    private double depth(double[] normal) {
        at.moveTo(geometry, geometry.centre());
        double outward = at.velocityX() * normal[0] + at.velocityY() * normal[1];
        double diffusion = 0;
        for (int axis = 0; axis < 2; axis++) {
            double cosine = at.axisX(axis) * normal[0] + at.axisY(axis) * normal[1];
            diffusion += at.diffusion(axis) * cosine * cosine;
        }
        double rate = at.slowestRate() + at.damping();
        return rate > 0
                ? equation.scales().length()
                        * (Math.sqrt(outward * outward + 4 * diffusion * rate) - outward)
                        / (4 * rate)
                : 0;
    }
}
