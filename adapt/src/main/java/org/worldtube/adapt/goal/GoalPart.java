package org.worldtube.adapt.goal;

import java.util.List;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.adjoint.Terms;
import org.worldtube.post.internal.series.ErrorFactors;

/** A probe or a functional on one level. */
interface GoalPart {
    /** The index of the species that it is of. */
    int species();

    /** Hands over one slab's terms of the linear functional that is the sum of the relative changes of its quantities. */
    void addTerms(int index, Solution slab, Terms terms);

    /** The factors' shared error is relative to each quantity's scale. */
    List<GoalValue> quantities(ErrorFactors factors);
}
