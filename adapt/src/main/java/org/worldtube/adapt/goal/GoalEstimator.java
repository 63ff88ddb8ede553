package org.worldtube.adapt.goal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.adapt.internal.slab.SlabSolution;
import org.worldtube.adapt.internal.slab.SpeciesErrors;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.adjoint.Adjoint;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.data.SlabTrace;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.solver.PreconditionerCache;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.fem.system.Iterations;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;
import org.worldtube.post.internal.series.ErrorFactors;

/**
 * Estimates the errors of a goal on one level, by dual weighted residuals. Adjoints run backwards through the time slabs,
 * with the preconditioners of the level's own solves as far as the memory holds them. That changes no result.
 */
@Internal
public final class GoalEstimator implements AutoCloseable {
    /** A check solves so many adjoints at most. Further parts share them, and each gets the mean error of its group. */
    private static final int MAX_ADJOINTS = 6;

    private static final double FRACTION_OF_MEMORY = 0.25;
    /** No solve is asked for more, even where the elements hold φ exactly. */
    private static final double SOLVER_ERROR = Accuracy.TIGHT.residual();

    private final Goal goal;
    private final Problem problem;
    private final Mesh start;
    private final Method method;
    private final IdentityHashMap<Mesh, List<BrokenSystem>> systems = new IdentityHashMap<>();
    private double room;

    public GoalEstimator(Goal goal, Problem problem, Mesh start, Method method, double memory) {
        this.goal = goal;
        this.problem = problem;
        this.start = start;
        this.method = method;
        room = FRACTION_OF_MEMORY * memory;
    }

    /** The method to solve the level with, which leaves a linear problem's preconditioners here. */
    public Method method() {
        return scheme().filter(_scheme -> problem.isLinear())
                .<Method>map(scheme -> new Scheme(scheme.discretization(), (system, coefficients, accuracy) -> {
                    BrokenSystem broken = (BrokenSystem) system;
                    PreconditionerCache cache = broken.keepingPreconditioner();
                    cache.keepAll();
                    Iterations iterations = scheme.solver().solve(system, coefficients, accuracy);
                    room -= cache.bytes();
                    if (room >= 0 || broken.equation().problem().slabCount() == 1) {
                        systems.put(broken.phi().grid().whole(), List.of(broken));
                    } else {
                        cache.clear();
                    }
                    return iterations;
                }))
                .orElse(method);
    }

    /** From one adjoint, and without error bars. */
    public GoalEstimate estimate(Solution solution) {
        List<GoalPart> parts = goal.parts(problem, start, solution, Optional.empty());
        GoalResiduals residuals = residuals(solution, parts, 1).get(0);
        return new GoalEstimate(
                parts.stream()
                        .flatMap(part -> part.quantities(new ErrorFactors(1, 0)).stream())
                        .toList(),
                residuals,
                residuals.indicators(),
                false,
                1);
    }

    /**
     * Solves an adjoint for each part, and closes this, since the enriched solve needs the memory.
     *
     * @return what turns the enriched solution into the estimate with error bars
     */
    public Function<Solution, GoalEstimate> checking(Solution solution, GoalEstimate plain) {
        List<GoalPart> parts = goal.parts(problem, start, solution, Optional.empty());
        List<GoalResiduals> byGroup = parts.size() <= 1
                ? List.of(plain.residuals())
                : residuals(solution, parts, Math.min(MAX_ADJOINTS, parts.size()));
        close();
        return richer -> checked(solution, richer, plain, byGroup);
    }

    @Override
    public void close() {
        systems.values().stream()
                .flatMap(List::stream)
                .forEach(system -> system.keepingPreconditioner().clear());
        systems.clear();
    }

    private GoalEstimate checked(Solution solution, Solution richer, GoalEstimate plain, List<GoalResiduals> byGroup) {
        List<GoalPart> parts = goal.parts(problem, start, solution, Optional.of(richer));
        double[] fractions = fractionsLeft(solution, richer);
        int groups = byGroup.size();
        double[] shared = byGroup.stream()
                .mapToDouble(group -> group.enrichedError(fractions))
                .toArray();
        List<GoalValue> quantities = new ArrayList<>();
        double[] worst = new double[groups];
        for (int part = 0; part < parts.size(); part++) {
            int group = part % groups;
            int members = (parts.size() - group + groups - 1) / groups;
            for (GoalValue quantity : parts.get(part)
                    .quantities(ErrorFactors.of(
                            shared[group] / byGroup.get(group).error(), shared[group] / members + SOLVER_ERROR))) {
                quantities.add(quantity);
                worst[group] = Math.max(worst[group], quantity.relativeError());
            }
        }
        // Each group's indicators count by the error that the check has found for it.
        double[] indicators = new double[fractions.length];
        for (int group = 0; group < groups; group++) {
            double estimate = byGroup.get(group).error();
            Dense.add(
                    estimate > 0 && Double.isFinite(worst[group]) ? worst[group] / estimate : 1,
                    byGroup.get(group).indicators(),
                    indicators);
        }
        return new GoalEstimate(List.copyOf(quantities), plain.residuals(), indicators, true, 1);
    }

    /** For each cell, the fraction of its residual and oscillation that the next degree leaves. */
    private static double[] fractionsLeft(Solution solution, Solution richer) {
        double[] weights = new SpeciesErrors(solution).weights();
        ToDoubleBiFunction<List<Solution>, Integer> sum = (species, cell) -> IntStream.range(0, weights.length)
                .mapToDouble(own -> weights[own]
                        * (species.get(own).localEstimate(cell)
                                + species.get(own).localUnresolved(cell)))
                .sum();
        List<Solution> poorer = solution.species();
        List<Solution> enriched = richer.species();
        return IntStream.range(0, new SlabErrors(solution).cellCount())
                .mapToDouble(cell -> {
                    double own = sum.applyAsDouble(poorer, cell);
                    return own > 0 ? Math.sqrt(Math.min(1, sum.applyAsDouble(enriched, cell) / own)) : 1;
                })
                .toArray();
    }

    /** Those of each of so many groups, into which the parts are dealt in turn. */
    private List<GoalResiduals> residuals(Solution solution, List<GoalPart> parts, int groups) {
        SlabErrors cells = new SlabErrors(solution);
        List<GoalResiduals> byGroup = Stream.generate(() -> new GoalResiduals(cells.cellCount(), solution.isSteady()))
                .limit(groups)
                .toList();
        Optional<Scheme> scheme = scheme();
        Map<Integer, SlabTrace> later = new HashMap<>();
        for (int index = solution.slabs().size() - 1; index >= 0 && scheme.isPresent(); index--) {
            NodalSolution slab = (NodalSolution) solution.slabs().get(index);
            List<BrokenSystem> known = systems.get(slab.mesh());
            List<BrokenSystem> own = known == null ? rebuilt(scheme.get(), solution, index) : known;
            if (solution.slabs().size() == 1) {
                systems.put(slab.mesh(), own);
            }
            for (int group = 0; group < groups; group++) {
                List<Adjoint> adjoints = IntStream.range(0, own.size())
                        .mapToObj(species -> new Adjoint(own.get(species), slab.species(species)))
                        .toList();
                for (int part = group; part < parts.size(); part += groups) {
                    int species = parts.get(part).species();
                    parts.get(part).addTerms(index, slab.species(species), adjoints.get(species));
                }
                SlabTrace next = later.get(group);
                for (int species = 0; next != null && species < own.size(); species++) {
                    adjoints.get(species).addLater(next.ofSpecies(species));
                }
                Adjoint.solve(adjoints, scheme.get().solver());
                for (Adjoint adjoint : adjoints) {
                    byGroup.get(group).add(cells.firstCell(index), adjoint.residuals());
                }
                if (index > 0) {
                    later.put(
                            group,
                            SlabTrace.joined(
                                    adjoints.stream().map(Adjoint::start).toList()));
                }
            }
        }
        return byGroup;
    }

    private List<BrokenSystem> rebuilt(Scheme scheme, Solution solution, int index) {
        SlabTrace state = index == 0
                ? null
                : ((SlabSolution) solution).slab(index - 1).solved().end();
        return problem.inSlab(solution.slabs().size(), state).species().stream()
                .map(own -> ((BrokenSpace) scheme.discretization())
                        .systemAt(own, solution.slabs().get(index).of(own)))
                .toList();
    }

    private Optional<Scheme> scheme() {
        return method instanceof Scheme scheme && scheme.discretization() instanceof BrokenSpace
                ? Optional.of(scheme)
                : Optional.empty();
    }
}
