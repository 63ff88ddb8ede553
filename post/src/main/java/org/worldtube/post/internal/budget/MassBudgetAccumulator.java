package org.worldtube.post.internal.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.broken.MassFlows;
import org.worldtube.post.internal.slice.Slicer;

/** Sums the terms of the mass balance over time, a slab at a time. */
public final class MassBudgetAccumulator {
    private static final int INTERVALS = 40;
    private static final int MIN_INTERVALS_PER_SLAB = 4;

    /** The mass that has passed a boundary each way. */
    public record BoundaryExchange(double in, double out) {}

    /** The terms from the start up to a time. */
    public record MassTotals(
            double time,
            double initial,
            double sources,
            double decayed,
            double pumped,
            double remaining,
            Map<String, BoundaryExchange> walls) {}

    private final Problem problem;
    private final int slabs;
    private final int intervalsPerSlab;
    private final List<MassTotals> rows = new ArrayList<>();
    /** Signed, unlike those of the rows. */
    private final Map<String, BoundaryExchange> walls = new LinkedHashMap<>();

    private double moved;

    public MassBudgetAccumulator(Problem problem, int slabs) {
        this.problem = problem;
        this.slabs = slabs;
        intervalsPerSlab = Math.max(MIN_INTERVALS_PER_SLAB, (INTERVALS + slabs - 1) / slabs);
    }

    public void add(Solution slab) {
        double[] times = Slicer.equalTimes(slab, intervalsPerSlab + 1);
        double[] ends = slab.isSteady() ? times : Arrays.copyOfRange(times, 1, times.length);
        // The initial state of a later slab is no term of the budget.
        MassFlows flows = MassFlows.of(problem.inSlab(slabs, rows.isEmpty() ? null : Field.of(0)), slab, ends);
        List<String> names = problem.wallNamesOn(slab.mesh());
        if (rows.isEmpty()) {
            names.forEach(name -> walls.put(name, new BoundaryExchange(0, 0)));
            rows.add(new MassTotals(times[0], flows.initial()[0], 0, 0, 0, flows.initial()[0], walls()));
        }
        for (int interval = 0; interval < ends.length; interval++) {
            for (int patch = 0; patch < names.size(); patch++) {
                walls.merge(
                        names.get(patch),
                        new BoundaryExchange(flows.inward()[patch][interval], flows.outward()[patch][interval]),
                        (sum, more) -> new BoundaryExchange(sum.in() + more.in(), sum.out() + more.out()));
            }
            MassTotals before = rows.get(rows.size() - 1);
            rows.add(new MassTotals(
                    ends[interval],
                    before.initial(),
                    before.sources() + flows.sources()[interval],
                    before.decayed() + flows.decayed()[interval],
                    before.pumped() + flows.pumped()[interval],
                    flows.held()[interval],
                    walls()));
        }
        moved += flows.grossSources()[0];
    }

    /** At ascending times. A steady problem has one row, of rates. */
    public List<MassTotals> rows() {
        return problem.isSteady() ? rows.subList(rows.size() - 1, rows.size()) : rows;
    }

    /** The scale of an imbalance. The gross mass is that of |φ| at the end, in which nothing cancels. */
    public double turnover(double grossMass) {
        MassTotals last = rows.get(rows.size() - 1);
        double supplied = moved;
        double spent = Math.abs(last.decayed()) + Math.abs(last.pumped());
        for (BoundaryExchange flow : last.walls().values()) {
            supplied += flow.in();
            spent += flow.out();
        }
        return problem.isSteady()
                ? Math.max(supplied, spent)
                : Math.max(supplied + Math.abs(last.initial()), spent + grossMass);
    }

    /** A negative mass that is advected one way counts as a positive one the other way. */
    private Map<String, BoundaryExchange> walls() {
        Map<String, BoundaryExchange> positive = new LinkedHashMap<>(walls);
        positive.replaceAll((_name, flow) -> new BoundaryExchange(
                Math.max(0, flow.in()) + Math.max(0, -flow.out()), Math.max(0, flow.out()) + Math.max(0, -flow.in())));
        return positive;
    }
}
