package org.worldtube.adapt.goal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.adjoint.Terms;
import org.worldtube.fem.internal.broken.MassFlows;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Lazy;

/** A linear functional of φ. An integral is over space and time, or over space alone if the problem is steady. */
public final class Functional {
    /** A functional of your own, as a weighted sum of values of φ. It must be the same functional on every mesh. */
    @FunctionalInterface
    public interface PointSum {
        /** Hands over the terms that lie in one time slab, which is all of the solution in a study without slabs. */
        void addTerms(Solution slab, Points points);
    }

    /** Takes the terms of a {@link PointSum}. */
    @FunctionalInterface
    public interface Points {
        /** φ at the point of a cell with these four barycentric coordinates, times a weight. */
        void add(int cell, double[] barycentric, double weight);
    }

    private final BiConsumer<Solution, Terms> terms;
    private final boolean mean;
    private final String species;

    private Functional(BiConsumer<Solution, Terms> terms, boolean mean) {
        this(terms, mean, StateField.OWN);
    }

    private Functional(BiConsumer<Solution, Terms> terms, boolean mean, String species) {
        this.species = species;
        this.terms = terms;
        this.mean = mean;
    }

    public static Functional of(PointSum sum) {
        return new Functional((slab, terms) -> sum.addTerms(slab, terms::addValue), false);
    }

    /** The integral of φ times a weight. That is integrated adaptively, as a source is, so it may jump. */
    public static Functional integral(Field weight) {
        return new Functional((slab, terms) -> terms.addIntegral(slab, _cell -> true, weight), false);
    }

    /** That {@link #integral} over the integral of the weight. */
    public static Functional mean(Field weight) {
        return new Functional(integral(weight).terms, true);
    }

    /** The mean over a region of the mesh. */
    public static Functional meanIn(String region) {
        return new Functional(
                (slab, terms) -> {
                    Mesh mesh = slab.mesh();
                    requireAmong("region", region, mesh.regionNames());
                    terms.addIntegral(
                            slab, cell -> mesh.regions().get(mesh.region(cell)).contains(region), Field.of(1));
                },
                true);
    }

    /** The mass that leaves through a wall less what enters, as the budget has them; per time if the problem is steady. */
    public static Functional outflow(String wall) {
        return new Functional(
                (slab, terms) -> {
                    List<List<String>> patches = slab.mesh().patches();
                    requireAmong("boundary", wall, slab.mesh().boundaryNames());
                    IntStream.range(0, patches.size())
                            .filter(patch -> patches.get(patch).contains(wall))
                            .forEach(patch -> terms.addOutflow(patch, 1));
                },
                false);
    }

    /** The same of the species with this name, and not of the first. */
    public Functional ofSpecies(String name) {
        return new Functional(terms, mean, name);
    }

    int speciesIn(Problem problem) {
        return problem.indexOf(species);
    }

    /**
     * The value for a problem's solution.
     *
     * @throws BadInputException if the mesh lacks the wall or region, or a mean has no weight in it
     */
    public double valueOf(Problem problem, Solution solution) {
        return sums(problem, solution).value();
    }

    void addTerms(Solution slab, Terms taker) {
        terms.accept(slab, taker);
    }

    /** The sum of the terms, and what it is to be divided by. */
    record Sums(double sum, double divisor) {
        double value() {
            return sum / divisor;
        }
    }

    Sums sums(Problem whole, Solution all) {
        Problem problem = whole.species().get(speciesIn(whole));
        Solution solution = all.of(problem);
        double[] sums = new double[2];
        int count = solution.slabs().size();
        for (Solution slab : solution.slabs()) {
            // The state that a slab starts from has no part in what leaves through its walls.
            Lazy<MassFlows> flows =
                    new Lazy<>(() -> MassFlows.of(problem.inSlab(count, Field.of(0)), slab, new double[] {
                        slab.bounds().maxT()
                    }));
            addTerms(slab, new Terms() {
                @Override
                public void addValue(int cell, double[] barycentric, double weight) {
                    sums[0] += weight * slab.inCell(cell, barycentric);
                    sums[1] += weight;
                }

                @Override
                public void addOutflow(int patch, double weight) {
                    sums[0] += weight
                            * (flows.get().outward()[patch][0] - flows.get().inward()[patch][0]);
                }
            });
        }
        if (mean && sums[1] == 0) {
            throw new BadInputException("the weight of a mean has the integral 0 over the domain");
        }
        if (!Double.isFinite(sums[0])) {
            throw new BadInputException("a functional has the value " + sums[0] + "; its weights must be finite");
        }
        return new Sums(sums[0], mean ? sums[1] : 1);
    }

    private static void requireAmong(String noun, String name, List<String> known) {
        if (!known.contains(name)) {
            throw new BadInputException(
                    "the mesh has no " + noun + " '" + name + "' for a functional; it has " + known);
        }
    }
}
