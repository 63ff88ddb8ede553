package org.worldtube.fem.internal.element;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** A problem on a mesh: its grid, the coefficients of each region, the condition of each wall, and its own units. */
public final class Equation {
    private static final int GRAIN = 2048;

    private final Problem problem;
    private final Grid grid;
    private final List<Medium> media;
    private final List<Condition> conditions;
    private final Scales scales;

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
        scales = findScales();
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
        return media.stream().anyMatch(medium -> !Medium.isZero(medium.problem().decay()));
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
        return new Coefficients(media, scales, problem.isSteady());
    }

    private Scales findScales() {
        Scales plain = Scales.of(grid.mesh());
        if (!problem.isSteady() && media.size() == 1 && media.get(0).constantStorage()) {
            return new Scales(
                    plain.length(), plain.duration(), in(0).at(0, 0, 0).storage());
        }
        double storage = Math.exp(mean(plain, at -> Math.log(at.storage())));
        double rate = problem.isSteady() ? mean(plain, at -> at.slowestRate() + at.decay()) : 0;
        return new Scales(plain.length(), rate > 0 ? plain.duration() / rate : plain.duration(), storage);
    }

    private double mean(Scales units, ToDoubleFunction<Coefficients> quantity) {
        int cells = grid.mesh().cellCount();
        double sum = Parallel.sum(cells, GRAIN, (from, to) -> {
            CellGeometry geometry = new CellGeometry(grid);
            Coefficients at = new Coefficients(media, units, problem.isSteady());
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
