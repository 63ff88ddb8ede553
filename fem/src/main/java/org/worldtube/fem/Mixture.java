package org.worldtube.fem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.worldtube.mesh.BadInputException;

/**
 * The species that a problem is one of.
 *
 * @param members in the order of the names; empty for a problem that stands alone
 * @param exact whether a {@link StateField} is read at the exact solutions outside a solve, and not at the initial states
 */
record Mixture(List<String> names, List<Problem> members, int index, boolean exact) {
    static final Mixture ALONE = new Mixture(List.of(StateField.OWN), List.of(), 0, false);

    /** The first of the problems, which now all know each other. */
    static Problem join(List<String> names, List<Problem> problems) {
        if (problems.isEmpty()
                || names.size() != problems.size()
                || Set.copyOf(names).size() != names.size()) {
            throw new BadInputException(
                    "each of " + problems.size() + " species needs a name of its own, not " + names);
        }
        List<Problem> members = new ArrayList<>();
        for (Problem problem : problems) {
            if (problem.isSteady() != problems.get(0).isSteady()) {
                throw new BadInputException("either all of the species " + names + " are steady, or none is");
            }
            members.add(problem.in(new Mixture(names, Collections.unmodifiableList(members), members.size(), false)));
        }
        return members.get(0);
    }

    int indexOf(String name) {
        int found = name.equals(StateField.OWN) ? index : names.indexOf(name);
        if (found < 0) {
            throw new BadInputException("there is no species '" + name + "' among " + names);
        }
        return found;
    }

    /** The value of a species that stands in for the solution, which is not known yet. */
    double standIn(Problem own, String name, double x, double y, double t) {
        Problem species = indexOf(name) == index ? own : members.get(indexOf(name));
        return exact
                ? species.exact().orElse(Field.of(Double.NaN)).atOrNaN(x, y, t)
                : species.initial().atOrNaN(x, y, 0);
    }
}
