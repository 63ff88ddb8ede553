package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Mesh;

/**
 * The error that coefficients finer than the mesh may cause, to first order. What the quadrature misses in a cell shifts
 * φ there, and advection and diffusion carry that shift on until it fades or has crossed the domain.
 */
public final class CoefficientOscillation {
    private final ProblemData data;
    private final Scales scales;
    private final IntFunction<Range> phiIn;
    private final CellGeometry geometry;
    private final Coefficients at;
    private final double[] onFace;

    /** The cell's width, and the rate at which a lasting shift fades. */
    private double width;

    private double fading;

    private CoefficientOscillation(ProblemData data, IntFunction<Range> phiIn) {
        this.data = data;
        this.phiIn = phiIn;
        Equation equation = data.equation();
        scales = equation.scales();
        geometry = new CellGeometry(equation.grid());
        at = equation.newCoefficients();
        onFace = new double
                [LagrangeElement.of(equation.grid().corners() - 1, data.degree())
                        .size()];
    }

    /** Adds half the squared error of each cell, in the user's units, given the range of φ in any cell. */
    static void add(ProblemData data, IntFunction<Range> phiIn, double[] unresolved) {
        Equation equation = data.equation();
        Simplices all = Simplices.cells(equation.grid());
        CoefficientOscillation worker = new CoefficientOscillation(data, phiIn);
        for (int region = 0; region < all.mesh().regions().size(); region++) {
            List<Coefficient> varying = varyingIn(equation, equation.in(region));
            Simplices cells = varying.isEmpty() ? all : all.inRegion(region);
            if (!varying.isEmpty() && cells.count() > 0) {
                worker.add(equation.in(region), varying, cells, unresolved);
            }
        }
    }

    /** The L2 norm of the source that a cell's oscillation stands for, over that oscillation, in the units of the weak form. */
    public static double sourcePerError(CellGeometry geometry, Coefficients at) {
        double fading = at.slowestRate() + at.damping();
        return at.storage() * Math.sqrt(fading * (fading + spreading(at, fading) / geometry.spatialDiameter()));
    }

    /** The components of a vector or a tensor that are one field count once. */
    private static List<Coefficient> varyingIn(Equation equation, Problem problem) {
        Map<Map.Entry<String, Field>, Coefficient> distinct = new LinkedHashMap<>();
        for (Coefficient each : Coefficient.values()) {
            boolean acts = each.isInOperator() && !(each == Coefficient.RETARDATION && problem.isSteady());
            if (acts && equation.frozen(problem.field(each)).constant().isEmpty()) {
                distinct.putIfAbsent(Map.entry(each.key(), problem.field(each)), each);
            }
        }
        return List.copyOf(distinct.values());
    }

    private void add(Problem problem, List<Coefficient> varying, Simplices cells, double[] unresolved) {
        double[] shifts = new double[cells.count()];
        for (Coefficient coefficient : varying) {
            CoefficientMeans means = new CoefficientMeans(
                    data.equation().frozen(problem.field(coefficient)), cells, problem.slabCount(), this::offersValue);
            for (int simplex = 0; simplex < shifts.length; simplex++) {
                if (means.missedMean(simplex) > 0 || means.missedResistance(simplex) > 0) {
                    moveTo(cells.cell(simplex));
                    shifts[simplex] += shift(coefficient, means, simplex, valuesIn(cells.cell(simplex)));
                }
            }
        }
        double greatest = Arrays.stream(shifts).anyMatch(shift -> shift > 0) ? greatestShift() : 0;
        for (int simplex = 0; simplex < shifts.length; simplex++) {
            if (shifts[simplex] > 0) {
                moveTo(cells.cell(simplex));
                double shift = Math.min(shifts[simplex], greatest);
                double cellsReached = Math.min(1, width + spreading(at, fading) / fading) / width;
                unresolved[cells.cell(simplex)] += shift
                        * shift
                        * geometry.volume()
                        * cellsReached
                        * data.equation().measureUnit()
                        / 2;
            }
        }
    }

    private void moveTo(int cell) {
        geometry.moveTo(cell);
        at.moveTo(geometry, geometry.centre());
        width = geometry.spatialDiameter();
        fading = at.slowestRate() + at.damping();
        // The centre may be a point where a steady flow stagnates.
        fading = fading > 0 ? fading : 1;
    }

    /** The speed at which a lasting shift moves away. */
    private static double spreading(Coefficients at, double fading) {
        return at.speed() + Math.sqrt(at.diffusion() * fading);
    }

    /** Each miss is a rate at which φ changes, and acts until the cell's content is exchanged. */
    private double shift(Coefficient coefficient, CoefficientMeans means, int simplex, Range phi) {
        double missed = means.missedMean(simplex) / at.retardation();
        double diffusing = at.diffusion() / (width * width);
        double draining = fading + spreading(at, fading) / width;
        double passing = draining + diffusing + at.velocityT() / geometry.timeSpan();
        double swing = phi.high() - phi.low();
        double relative = means.missedMean(simplex) / means.mean(simplex);
        // A layer of more resistance holds back the flux through the cell, until that drains another way.
        double resistance = means.missedResistance(simplex);
        double heldBack = swing * resistance * diffusing / (diffusing + resistance * draining);
        double mixing = swing * missed / (scales.diffusion() * width * width * passing);
        // However much mixing is missed, it can do no more than level φ across the cell.
        return switch (coefficient) {
            case VELOCITY_X, VELOCITY_Y -> swing * missed / (scales.speed() * width * passing);
            case DECAY -> Math.max(phi.high(), -phi.low()) * missed * scales.duration() / draining;
            case REACTION -> missed * scales.duration() / draining;
            case DIFFUSION_XX, DIFFUSION_YY -> Math.min(swing, mixing) + (resistance > 0 ? heldBack : 0);
            case DIFFUSION_XY -> Math.min(swing, mixing);
            case DISPERSIVITY_ALONG, DISPERSIVITY_ACROSS ->
                Math.min(swing, mixing * at.speed() * at.retardation() * scales.speed());
            case DEPTH -> swing * relative + (resistance > 0 ? heldBack : 0);
            case RETARDATION -> swing * relative;
            case SOURCE, INITIAL -> throw new IllegalArgumentException(coefficient + " is data");
        };
    }

    /** The values of φ in a cell, and those that its walls offer: an unseen jet may be all that would let them in. */
    private Range valuesIn(int cell) {
        Range range = phiIn.apply(cell);
        double low = range.low();
        double high = range.high();
        Mesh mesh = data.equation().grid().mesh();
        for (int face = 0; face < 4; face++) {
            if (mesh.faceTag(cell, face) >= 0 && offersValue(mesh.faceTag(cell, face))) {
                data.gatherOnFace(cell, face, onFace);
                double offered = Arrays.stream(onFace).average().orElseThrow();
                low = Math.min(low, offered);
                high = Math.max(high, offered);
            }
        }
        return new Range(low, high);
    }

    private boolean offersValue(int patch) {
        return switch (data.kindOf(patch)) {
            case VALUE, INFLOW, TRANSFER -> true;
            case FLUX, OPEN, PERIODIC -> false;
        };
    }

    /** No shift exceeds the size of φ. */
    private double greatestShift() {
        double greatest = 0;
        for (int cell = 0; cell < data.equation().grid().mesh().cellCount(); cell++) {
            Range range = valuesIn(cell);
            greatest = Math.max(greatest, Math.max(range.high(), -range.low()));
        }
        return greatest;
    }
}
