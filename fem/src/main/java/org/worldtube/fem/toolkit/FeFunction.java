package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.norm.SquaredDistance;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Lazy;
import org.worldtube.support.internal.Parallel;

/** A function of a {@link Space}. In a form, {@link Point#of(FeFunction)} reads it. With one component it is also a {@link Field}. */
public final class FeFunction implements Field {
    private static final int GRAIN = 2048;

    private final Space space;
    private final double[] coefficients;
    private final Convergence convergence;
    private final Lazy<List<NodalField>> fields = new Lazy<>(this::findFields);
    private final Lazy<FeFunction> gradient = new Lazy<>(this::findGradient);
    private final Map<Integer, FeFunction> parts = new ConcurrentHashMap<>();

    FeFunction(Space space, double[] coefficients) {
        this(space, coefficients, new Convergence(0, 0, 0, 0));
    }

    FeFunction(Space space, double[] coefficients, Convergence convergence) {
        this.space = space;
        this.coefficients = coefficients;
        this.convergence = convergence;
    }

    public Space space() {
        return space;
    }

    /** A copy. */
    public Vector coefficients() {
        return new DenseVector(coefficients);
    }

    /** What the solve took that made it; all 0 if none did. */
    public Convergence convergence() {
        return convergence;
    }

    /** Its components in one {@link Space#part}. */
    public FeFunction part(int index) {
        return parts.computeIfAbsent(index, _index -> {
            int first = space.offset(index);
            Space own = space.part(index);
            return new FeFunction(own, Arrays.copyOfRange(coefficients, first, first + own.size()), convergence);
        });
    }

    /**
     * The derivatives in each cell, exactly, as a discontinuous function with a part for each component of this one. Its jet
     * has the second derivatives: {@code at.of(u.gradient()).div()} is the Laplacian.
     */
    public FeFunction gradient() {
        return gradient.get();
    }

    /** The value of its one component; NaN outside the mesh. On triangles the third coordinate does not count. */
    @Override
    public double at(double x, double y, double t) {
        if (space.components() > 1) {
            throw new BadInputException(
                    "a function of " + space.components() + " components has no one value: use jetAt");
        }
        return firstAt(x, y, t);
    }

    /** The value of the first component. */
    double firstAt(double x, double y, double t) {
        double[] barycentric = new double[4];
        int cell = space.locate(x, y, t, barycentric);
        return cell < 0 ? Double.NaN : fields().get(0).inCell(cell, barycentric);
    }

    /** The values and derivatives of all components; NaN outside the mesh. */
    public Jet jetAt(double x, double y, double t) {
        double[] barycentric = new double[4];
        int cell = space.locate(x, y, t, barycentric);
        Point at = new Point(
                space, Measure.Kind.CELLS, Rules.at(space.grid().corners(), cell < 0 ? new double[4] : barycentric));
        at.moveTo(4 * Math.max(0, cell));
        Jet jet = at.of(this);
        if (cell < 0) {
            Arrays.fill(jet.entries(), Double.NaN);
        }
        return jet;
    }

    /** The L2 norm. */
    public double norm() {
        return Math.sqrt(fields().stream().mapToDouble(NodalField::squaredNorm).sum());
    }

    /**
     * The L2 distance from a field for each component, relative to their norm; absolute if that is 0. The quadrature adapts to
     * peaks, jumps and singularities. For the H1 seminorm, ask the {@link #gradient}.
     */
    public double errorAgainst(Field... exact) {
        space.requireComponents(exact.length);
        SquaredDistance sum = SquaredDistance.NONE;
        for (int component = 0; component < exact.length; component++) {
            sum = sum.plus(fields().get(component).distanceFrom(exact[component]));
        }
        if (!Double.isFinite(sum.distance())) {
            throw new BadInputException(
                    "the exact solution must be finite inside the mesh, but its norm is " + Math.sqrt(sum.norm()));
        }
        return sum.relative();
    }

    /** One for each component. */
    List<NodalField> fields() {
        return fields.get();
    }

    /** Not a copy. */
    double[] values() {
        return coefficients;
    }

    Expression[] componentValues() {
        return IntStream.range(0, space.components())
                .<Expression>mapToObj(
                        index -> at -> at.of(this).component(index).value())
                .toArray(Expression[]::new);
    }

    private List<NodalField> findFields() {
        List<Basis> factors = space.basis().factors();
        return IntStream.range(0, factors.size())
                .mapToObj(index ->
                        factors.get(index).fields(coefficients, space.basis().offset(index)))
                .flatMap(List::stream)
                .toList();
    }

    private FeFunction findGradient() {
        int axes = space.dimension();
        Space slopes = space.with(fields().stream()
                .map(field -> Element.discontinuous(
                                Math.max(0, field.space().element().degree() - 1))
                        .times(axes))
                .toArray(Element[]::new));
        double[] values = new double[slopes.size()];
        for (int component = 0; component < space.components(); component++) {
            LagrangeElement element = slopes.basis().element(axes * component);
            Rules nodes = Rules.atNodes(element);
            int index = component;
            Parallel.chunks(space.grid().mesh().cellCount(), GRAIN, (from, to) -> {
                Point at = new Point(space, Measure.Kind.CELLS, nodes);
                for (int cell = from; cell < to; cell++) {
                    at.moveTo(4 * cell);
                    for (int node = 0; node < element.size(); node++) {
                        at.select(node);
                        Jet jet = at.of(this).component(index);
                        for (int axis = 0; axis < axes; axis++) {
                            values[slopes.basis().offset(axes * index + axis) + cell * element.size() + node] =
                                    jet.d(axis);
                        }
                    }
                }
            });
        }
        return new FeFunction(slopes, values);
    }
}
