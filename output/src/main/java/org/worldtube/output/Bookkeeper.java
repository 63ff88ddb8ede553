package org.worldtube.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.broken.MassFlows;

/** Adds up a {@link Budget}, a slab at a time. */
final class Bookkeeper {
    private static final int INTERVALS = 40;
    private static final int LEAST_INTERVALS_PER_SLAB = 4;

    private final Problem problem;
    private final int slabs;
    private final int intervalsPerSlab;
    private final List<Budget.Row> rows = new ArrayList<>();
    /** Before signs are put right. */
    private final Map<String, Budget.Flow> walls = new LinkedHashMap<>();

    private double moved;

    Bookkeeper(Problem problem, int slabs) {
        this.problem = problem;
        this.slabs = slabs;
        intervalsPerSlab = Math.max(LEAST_INTERVALS_PER_SLAB, (INTERVALS + slabs - 1) / slabs);
    }

    void add(Solution slab) {
        double[] times = Slices.equalTimes(slab, intervalsPerSlab + 1);
        double[] ends = slab.isSteady() ? times : Arrays.copyOfRange(times, 1, times.length);
        // What a later slab is handed at its start is no term of the budget.
        MassFlows flows = MassFlows.of(problem.inSlab(slabs, rows.isEmpty() ? null : Field.of(0)), slab, ends);
        List<String> names = problem.wallNamesOn(slab.mesh());
        if (rows.isEmpty()) {
            names.forEach(name -> walls.put(name, new Budget.Flow(0, 0)));
            rows.add(new Budget.Row(times[0], flows.initial()[0], 0, 0, flows.initial()[0], walls()));
        }
        for (int interval = 0; interval < ends.length; interval++) {
            for (int patch = 0; patch < names.size(); patch++) {
                walls.merge(
                        names.get(patch),
                        new Budget.Flow(flows.inward()[patch][interval], flows.outward()[patch][interval]),
                        (sum, more) -> new Budget.Flow(sum.in() + more.in(), sum.out() + more.out()));
            }
            Budget.Row before = rows.get(rows.size() - 1);
            rows.add(new Budget.Row(
                    ends[interval],
                    before.initial(),
                    before.sources() + flows.sources()[interval],
                    before.decayed() + flows.decayed()[interval],
                    flows.held()[interval],
                    walls()));
        }
        moved += flows.grossSources()[0];
    }

    /** The gross mass is that of |φ| at the end, which counts where positive and negative parts cancel. */
    Budget budget(double grossMass) {
        Budget.Row last = rows.get(rows.size() - 1);
        double supplied = moved;
        double spent = Math.abs(last.decayed());
        for (Budget.Flow flow : last.walls().values()) {
            supplied += flow.in();
            spent += flow.out();
        }
        return problem.isSteady()
                ? new Budget(List.of(last), Math.max(supplied, spent))
                : new Budget(rows, Math.max(supplied + Math.abs(last.initial()), spent + grossMass));
    }

    /** A negative mass that the wind has carried one way counts as a positive one the other way. */
    private Map<String, Budget.Flow> walls() {
        Map<String, Budget.Flow> positive = new LinkedHashMap<>(walls);
        positive.replaceAll((_name, flow) -> new Budget.Flow(
                Math.max(0, flow.in()) + Math.max(0, -flow.out()), Math.max(0, flow.out()) + Math.max(0, -flow.in())));
        return Collections.unmodifiableMap(positive);
    }
}
