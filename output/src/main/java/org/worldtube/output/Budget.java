package org.worldtube.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.post.internal.budget.MassBudgetAccumulator;

/**
 * Where the mass, the integral of R H φ, came from and went to.
 *
 * @param rows the sums from the start up to ascending times. A steady solution has one row, in which {@code initial} and
 *     {@code remaining} are both its mass, and the other terms are per unit of time
 * @param turnover the mass, or mass per time, against which to judge an imbalance: all that is supplied, be it positive
 *     or negative, or all that is accounted for if that is more
 */
public record Budget(List<Row> rows, double turnover) {
    /** The mass that has passed a wall each way. Neither is negative. */
    public record Flow(double in, double out) {}

    /**
     * The budget at one time.
     *
     * @param initial the mass at the start, with that of releases
     * @param sources the integral of the source and the reaction, with all that releases and wells add later
     * @param walls each wall once, under one of its names, in the order of the mesh
     * @param pumped what wells have taken out
     */
    public record Row(
            double time,
            double initial,
            double sources,
            double decayed,
            double remaining,
            Map<String, Flow> walls,
            double pumped) {
        /** Without wells. */
        public Row(
                double time,
                double initial,
                double sources,
                double decayed,
                double remaining,
                Map<String, Flow> walls) {
            this(time, initial, sources, decayed, remaining, walls, 0);
        }

        /** The mass that is gone without a cause; negative if mass has appeared. */
        public double imbalance() {
            double gained = sources - decayed - pumped;
            for (Flow flow : walls.values()) {
                gained += flow.in() - flow.out();
            }
            return gained - (remaining - initial);
        }
    }

    public Budget {
        rows = List.copyOf(rows);
    }

    static Budget of(MassBudgetAccumulator sums, double grossMass) {
        List<Row> rows = new ArrayList<>();
        for (MassBudgetAccumulator.MassTotals row : sums.rows()) {
            Map<String, Flow> walls = new LinkedHashMap<>();
            row.walls().forEach((name, wall) -> walls.put(name, new Flow(wall.in(), wall.out())));
            rows.add(new Row(
                    row.time(),
                    row.initial(),
                    row.sources(),
                    row.decayed(),
                    row.remaining(),
                    Collections.unmodifiableMap(walls),
                    row.pumped()));
        }
        return new Budget(rows, sums.turnover(grossMass));
    }

    /** The budget of the whole run. */
    public Row last() {
        return rows.get(rows.size() - 1);
    }

    /** The last row's imbalance over the {@link #turnover}; 0 if there is no mass at all. */
    public double relativeImbalance() {
        return turnover > 0 ? last().imbalance() / turnover : 0;
    }
}
