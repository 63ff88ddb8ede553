package org.worldtube.fem.internal.element;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.GoldenSection;
import org.worldtube.support.internal.Parallel;

/** A problem on a mesh: its grid, the coefficients of each region, the condition of each wall, and its own units. */
public final class Equation {
    private static final int GRAIN = 2048;

    private final Problem problem;
    private final Grid grid;
    private final List<Medium> media;
    private final List<Condition> conditions;
    private final Scales scales;
    private final WellRates wells;
    private final @Nullable State state;

    /** That of each species in the state. */
    private final List<Range> ranges;

    /**
     * Poses the problem.
     *
     * @throws BadInputException if it names a region or wall that the mesh lacks, is steady on several layers, or the mesh is a solid
     */
    public Equation(Problem problem, Mesh mesh) {
        if (!mesh.arrays().hasStart()) {
            throw new BadInputException(
                    "the transport equation needs a mesh with a start and an end in time, but this one is a solid");
        }
        this.problem = problem;
        grid = problem.isSteady() ? Grid.under(mesh) : Grid.of(mesh);
        media = problem.inRegions(mesh).stream().map(Medium::of).toList();
        conditions = problem.conditionsOn(mesh);
        wells = WellRates.NONE;
        state = null;
        ranges = List.of();
        scales = findScales();
    }

    private Equation(Equation base, WellRates wells, @Nullable State state) {
        problem = base.problem;
        grid = base.grid;
        media = base.media;
        conditions = base.conditions;
        scales = base.scales;
        this.wells = wells;
        this.state = state;
        ranges = state == null
                ? List.of()
                : state.species().stream().map(State.Nodal::range).toList();
    }

    /** The same with its wells. They are narrower than cells, so they count only once they are projected. */
    public Equation with(WellRates rates) {
        return new Equation(this, rates, state);
    }

    /** The linear equation of a step of Newton's method. Until then, the coefficients are read at the initial state. */
    public Equation linearisedAt(State present) {
        return new Equation(this, wells, present);
    }

    /** A coefficient for a uniform state within the range of the present one, which shows how it varies in space and time. */
    public Field frozen(Field field) {

        if (!(field instanceof StateField dependent) || state == null) {
            return field;
        }
        return dependent.frozen(StateField.arguments(field).stream()
                .map(name -> ranges.get(problem.indexOf(name)))
                .mapToDouble(range -> range.low() + GoldenSection.after(1) * (range.high() - range.low()))
                .toArray());
    }

    public Problem problem() {
        return problem;
    }

    /** The problem with the coefficients of a region. */
    public Problem in(int region) {
        return media.get(region).problem();
    }

    public Grid grid() {
        return grid;
    }

    public Condition conditionOn(int patch) {
        return conditions.get(patch);
    }

    public Scales scales() {
        return scales;
    }

    public boolean isAdvective() {
        return switch (problem.form()) {
            case CONSERVATIVE -> false;
            case ADVECTIVE -> true;
        };
    }

    public boolean decays() {
        return media.stream()
                .anyMatch(medium -> medium.hasFurtherTerms()
                        || !Medium.isZero(medium.problem().decay()));
    }

    /** The user's measure of a set whose measure is 1 to a {@link CellGeometry}. */
    public double measureUnit() {
        return grid.isPlanar() ? scales.area() : scales.volume();
    }

    /** The user's mass, or mass per time if the problem is steady, that is 1 in the weak form. */
    public double massUnit() {
        return measureUnit() * scales.storage() / scales.duration();
    }

    public Coefficients newCoefficients() {
        return new Coefficients(media, scales, wells, state == null ? null : new PointState(state, ranges));
    }

    private Scales findScales() {
        Scales plain = Scales.of(grid.mesh());
        if (!problem.isSteady() && media.size() == 1 && media.get(0).constantStorage()) {
            return new Scales(
                    plain.length(), plain.duration(), in(0).at(0, 0, 0).storage());
        }
        double storage = Math.exp(mean(plain, at -> Math.log(at.storage())));
        double rate = problem.isSteady() ? mean(plain, at -> at.slowestRate() + Math.abs(at.decay())) : 0;
        return new Scales(plain.length(), rate > 0 ? plain.duration() / rate : plain.duration(), storage);
    }

    private double mean(Scales units, ToDoubleFunction<Coefficients> quantity) {
        int cells = grid.mesh().cellCount();
        double sum = Parallel.sum(cells, GRAIN, (from, to) -> {
            CellGeometry geometry = new CellGeometry(grid);
            Coefficients at = new Coefficients(media, units, wells, null);
            double part = 0;
            for (int cell = from; cell < to; cell++) {
                geometry.moveTo(cell);
                at.moveTo(geometry, geometry.centre());
                part += grid.measure(cell) * quantity.applyAsDouble(at);
            }
            return part;
        });
        return sum / IntStream.range(0, cells).mapToDouble(grid::measure).sum();
    }
}
