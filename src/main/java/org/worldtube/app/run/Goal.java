package org.worldtube.app.run;

import java.util.List;
import java.util.Optional;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.text.Decimals;

/** Where a study stands against its stopping rules. */
record Goal(Stopping stopping) {
    /** How far it has come towards the nearest rule, from 0 to 1; in logarithms, so that levels count about alike. */
    double share(List<Row> rows) {
        if (rows.isEmpty()) {
            return 0;
        }
        Row first = rows.get(0);
        Row last = rows.get(rows.size() - 1);
        double share = logShare(first.estimate(), last.estimate(), stopping.tolerance());
        share = Math.max(
                share, logShare(first.dofs(), last.dofs(), stopping.maxDofs().orElse(0)));
        return Math.max(share, rows.size() / (stopping.levels().orElse(Integer.MAX_VALUE) + 1.0));
    }

    /** Why a level whose estimate is below the tolerance does not meet it. */
    Optional<String> unresolvedData(Level level) {
        return level.estimate() < stopping.tolerance() && stopping.isMissedBy(level)
                ? Optional.of("note: level " + level.index() + " has a small estimate, but data too fine for its mesh"
                        + " may add " + Decimals.rounded(level.solution().unresolved(), 2) + " to the error")
                : Optional.empty();
    }

    /** Why a study that ran to its end ended with this level. */
    String outcome(Level last) {
        String level = "level " + last.index();
        String estimate = "the estimate " + Decimals.rounded(last.estimate(), 3);
        double tolerance = stopping.tolerance();
        String goal = "the tolerance " + Decimals.exact(tolerance);
        if (tolerance > 0 && !stopping.isMissedBy(last)) {
            return level + " meets " + goal + " with " + estimate;
        }
        String end = level + " leaves nothing to refine";
        if (last.index() >= stopping.levels().orElse(Integer.MAX_VALUE)) {
            end = level + " is the last by adapt.levels";
        } else if (last.dofs() > stopping.maxDofs().orElse(Integer.MAX_VALUE)) {
            end = level + " is the last by adapt.max_dofs";
        }
        if (tolerance == 0) {
            return end + ", with " + estimate;
        }
        return last.estimate() < tolerance
                ? end + ", but the mesh does not yet resolve the data to " + goal
                : end + ", but " + estimate + " is not below " + goal;
    }

    private static double logShare(double start, double now, double goal) {
        double share = Math.log(now / start) / Math.log(goal / start);
        return share > 0 ? Math.min(1, share) : 0;
    }
}
