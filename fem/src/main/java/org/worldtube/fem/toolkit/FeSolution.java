package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.norm.ErrorSums;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalView;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/**
 * What a {@link FeMethod} hands to a study: a function, and what the table and the files should say of it. As a
 * {@link Solution}, φ is the function's first component. It has no flux and no mass balance, which are NaN.
 */
public final class FeSolution implements Solution {
    private static final Set<String> TAKEN = Set.of("phi", "indicator", "marked", "region", "wall_patches");

    private final FeFunction function;
    private final double[] indicators;
    private final OwnMeasures measures;
    private final Map<String, FeFunction> onPoints;
    private final Map<String, double[]> onCells;

    private FeSolution(
            FeFunction function,
            double[] indicators,
            OwnMeasures measures,
            Map<String, FeFunction> onPoints,
            Map<String, double[]> onCells) {
        this.function = function;
        this.indicators = indicators;
        this.measures = measures;
        this.onPoints = onPoints;
        this.onCells = onCells;
    }

    /**
     * A function with the squares of its error indicators: any number of terms, each as {@link Space#integralByCell} gives
     * it. Marking ranks their sum, and the table's {@code estimate} is the root of its total. With no term there is no estimate,
     * and only a marking that needs none, such as the uniform one, can go on.
     */
    public static FeSolution of(FeFunction function, double[]... squaredIndicators) {
        double[] sum = new double[function.space().mesh().cellCount()];
        for (double[] term : squaredIndicators) {
            if (term.length != sum.length
                    || !Arrays.stream(term).allMatch(square -> square >= 0 && Double.isFinite(square))) {
                throw new BadInputException("an indicator must give each of the " + sum.length
                        + " cells a finite square that is not negative");
            }
            Dense.add(1, term, sum);
        }
        return new FeSolution(
                function,
                squaredIndicators.length == 0 ? new double[0] : sum,
                new OwnMeasures(OptionalDouble.empty(), 0),
                Map.of(),
                Map.of());
    }

    /** With the table's {@code error}, in a norm of your choice. */
    public FeSolution withError(double error) {
        if (!(error >= 0 && Double.isFinite(error))) {
            throw new BadInputException("an error must be finite and not negative, not " + error);
        }
        return new FeSolution(
                function, indicators, new OwnMeasures(OptionalDouble.of(error), measures.order()), onPoints, onCells);
    }

    /** With the order in h that the figure draws a reference slope for. */
    public FeSolution withOrder(int order) {
        if (order < 1) {
            throw new BadInputException("an order must be at least 1, not " + order);
        }
        return new FeSolution(function, indicators, new OwnMeasures(measures.error(), order), onPoints, onCells);
    }

    /** With an array on the points of the level's VTU file. Two components are written as a vector in the plane. */
    public FeSolution withArray(String name, FeFunction values) {
        function.space().requireSameCells(values.space());
        return new FeSolution(function, indicators, measures, with(onPoints, name, values), onCells);
    }

    /** With an array on its cells. A triangle gets the sum of the three cells above it. */
    public FeSolution withArray(String name, double[] byCell) {
        if (byCell.length != mesh().cellCount()) {
            throw new BadInputException(
                    "the array " + name + " has " + byCell.length + " values for " + mesh().cellCount() + " cells");
        }
        return new FeSolution(function, indicators, measures, onPoints, with(onCells, name, byCell.clone()));
    }

    public FeFunction function() {
        return function;
    }

    @Override
    public Mesh mesh() {
        return function.space().mesh();
    }

    @Override
    public int degree() {
        return phi().space().element().degree();
    }

    @Override
    public boolean isTensorProduct() {
        return false;
    }

    /** Whether the space is on triangles. */
    @Override
    public boolean isSteady() {
        return grid().isPlanar();
    }

    @Override
    public int dofs() {
        return function.space().size();
    }

    /** Half the square of the {@link #estimate}, as in a least-squares method. */
    @Override
    public double functional() {
        return Arrays.stream(indicators).sum() / 2;
    }

    @Override
    public double localFunctional(int cell) {
        return indicators.length == 0 ? 0 : indicators[cell] / 2;
    }

    @Override
    public double localUnresolved(int cell) {
        return 0;
    }

    /** The root of the sum of the indicators, in their own norm; NaN if there are none. */
    @Override
    public double estimate() {
        return indicators.length == 0 ? Double.NaN : Math.sqrt(2 * functional());
    }

    @Override
    public double unresolved() {
        return 0;
    }

    @Override
    public double errorAgainst(Field exact) {
        return phi().distanceFrom(exact).relative();
    }

    @Override
    public Optional<ErrorNorms> errorNorms(Field exact) {
        return Optional.of(ErrorSums.norms(exact, List.of(phi().errorSums(exact)), bounds().duration()));
    }

    @Override
    public Range range() {
        return phi().range();
    }

    @Override
    public MassBalance massBalance() {
        return new MassBalance(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    @Override
    public double at(double x, double y, double t) {
        return function.firstAt(x, y, t);
    }

    @Override
    public double inCell(int cell, double[] barycentric) {
        return phi().inCell(grid().simplexOf(cell), grid().inSimplex(cell, barycentric));
    }

    @Override
    public void flux(int cell, double[] flux) {
        Arrays.fill(flux, 0, 3, Double.NaN);
    }

    @Override
    public Convergence convergence() {
        return function.convergence();
    }

    @Override
    public double[] coefficients() {
        return function.values();
    }

    @Internal
    @Override
    public int elementOf(int cell) {
        return grid().simplexOf(cell);
    }

    @Internal
    @Override
    public Optional<OwnMeasures> ownMeasures() {
        return Optional.of(measures);
    }

    /** On the nodes of the one space that holds all the functions exactly. */
    @Internal
    @Override
    public Optional<OwnArrays> ownArrays() {
        List<LagrangeSpace> spaces = Stream.concat(
                        Stream.of(phi()), onPoints.values().stream().flatMap(own -> own.fields().stream()))
                .map(NodalField::space)
                .toList();
        int degree = spaces.stream().mapToInt(space -> space.element().degree()).reduce(1, Math::max);
        Space nodes = function.space()
                .with(
                        spaces.stream().allMatch(LagrangeSpace::isContinuous)
                                ? Element.lagrange(degree)
                                : Element.discontinuous(degree));
        Map<String, List<double[]>> arrays = new LinkedHashMap<>();
        onPoints.forEach((name, values) -> arrays.put(
                name,
                Stream.of(values.componentValues())
                        .map(own -> nodes.interpolate(own).values())
                        .toList()));
        CellView view = new NodalView(
                this, nodes.interpolate(function.componentValues()[0]).fields().get(0));
        return Optional.of(new OwnArrays(view, arrays, onCells));
    }

    private NodalField phi() {
        return function.fields().get(0);
    }

    private Grid grid() {
        return function.space().grid();
    }

    private <T> Map<String, T> with(Map<String, T> arrays, String name, T values) {
        if (!name.matches("\\w+") || TAKEN.contains(name) || onPoints.containsKey(name) || onCells.containsKey(name)) {
            throw new BadInputException(
                    "an array needs a name of letters, digits and _ that the file does not have yet, not '" + name
                            + "'");
        }
        Map<String, T> more = new LinkedHashMap<>(arrays);
        more.put(name, values);
        return more;
    }
}
