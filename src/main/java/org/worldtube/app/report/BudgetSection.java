package org.worldtube.app.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.worldtube.app.casefile.Units;
import org.worldtube.output.Budget;
import org.worldtube.output.Table;

/** The mass budget as a table and as curves. */
final class BudgetSection {
    /** The others, through which less goes, are summed. */
    private static final int MAX_WALLS = 8;

    private static final int MAX_CURVES = 8;
    /** A term below this fraction of all mass lies on a chart's axis. */
    private static final double VISIBLE = 2e-3;

    /** The sign is the one with which it enters the imbalance. */
    private record BudgetTerm(String sign, String name, ToDoubleFunction<Budget.Row> mass) {}

    private final Budget budget;
    private final boolean steady;
    /** What the fractions are of. */
    private final double whole;

    private final List<BudgetTerm> terms = new ArrayList<>();

    BudgetSection(Budget budget, boolean steady) {
        this.budget = budget;
        this.steady = steady;
        Budget.Row last = budget.last();
        List<String> walls = new ArrayList<>(last.walls().keySet());
        walls.sort(Comparator.comparingDouble(
                wall -> -flow(last, List.of(wall), Budget.Flow::in) - flow(last, List.of(wall), Budget.Flow::out)));
        terms.add(new BudgetTerm("+", "from sources", Budget.Row::sources));
        addWalls("+", "in", walls, Budget.Flow::in);
        terms.add(new BudgetTerm("−", "decayed", Budget.Row::decayed));
        if (last.pumped() != 0) {
            terms.add(new BudgetTerm("−", "pumped", Budget.Row::pumped));
        }
        addWalls("−", "out", walls, Budget.Flow::out);
        double supplied =
                (steady ? 0 : Math.abs(last.initial())) + Math.abs(last.sources()) + flow(last, walls, Budget.Flow::in);
        // Where positive and negative masses cancel, what is left of them is no measure.
        whole = supplied > budget.turnover() / 2 ? supplied : budget.turnover();
    }

    /** With masses in this unit, which may be empty. */
    Table table(String unit) {
        Budget.Row last = budget.last();
        List<List<String>> rows = new ArrayList<>();
        if (!steady) {
            rows.add(row("At the start", last.initial()));
        }
        terms.forEach(term ->
                rows.add(row(term.sign() + " " + term.name(), term.mass().applyAsDouble(last))));
        if (!steady) {
            rows.add(row("− at the end", last.remaining()));
        }
        rows.add(row("= unaccounted for", last.imbalance()));
        return new Table(List.of("", Units.labelled(steady ? "mass per time" : "mass", unit), "share"), rows, 1);
    }

    List<Map<String, Object>> curves() {
        List<Map<String, Object>> curves = new ArrayList<>();
        List<BudgetTerm> drawn = new ArrayList<>(terms);
        drawn.removeIf(term -> Math.abs(term.mass().applyAsDouble(budget.last())) <= VISIBLE * whole);
        drawn.sort(Comparator.comparingDouble(term -> -Math.abs(term.mass().applyAsDouble(budget.last()))));
        drawn.add(0, new BudgetTerm("", "in the domain", Budget.Row::remaining));
        double[] times = budget.rows().stream().mapToDouble(Budget.Row::time).toArray();
        for (BudgetTerm term : drawn.subList(0, steady ? 0 : Math.min(MAX_CURVES, drawn.size()))) {
            Map<String, Object> curve = new HashMap<>(ChartCurve.of(
                    times, budget.rows().stream().mapToDouble(term.mass()).toArray()));
            curve.put("name", term.name());
            curves.add(curve);
        }
        return curves;
    }

    private void addWalls(String sign, String way, List<String> walls, ToDoubleFunction<Budget.Flow> part) {
        for (int wall = 0; wall < Math.min(walls.size(), MAX_WALLS + 1); wall++) {
            List<String> summed = walls.subList(wall, wall < MAX_WALLS ? wall + 1 : walls.size());
            String name = summed.size() == 1 ? Html.shortened(summed.get(0)) : summed.size() + " other walls";
            if (flow(budget.last(), summed, part) != 0) {
                terms.add(new BudgetTerm(sign, way + " through " + name, row -> flow(row, summed, part)));
            }
        }
    }

    private static double flow(Budget.Row row, List<String> walls, ToDoubleFunction<Budget.Flow> part) {
        return walls.stream().map(row.walls()::get).mapToDouble(part).sum();
    }

    private List<String> row(String name, double mass) {
        return List.of(
                name,
                String.format(Locale.ROOT, "%.4e", mass),
                whole > 0 ? String.format(Locale.ROOT, "%.3f %%", Math.round(1e5 * mass / whole) / 1e3) : "");
    }
}
