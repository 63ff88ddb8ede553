package org.worldtube.app.run;

import java.util.List;
import org.worldtube.app.casefile.Case;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Probes;
import org.worldtube.support.Decimals;

/** The probes that a case asks for. */
public final class CaseProbes {
    private CaseProbes() {}

    /** Throws {@link BadInputException} for a probe that the domain never holds. A moving one may leave it for a time. */
    public static void requireInside(Case study) {
        List<Probes.Point> outside = Probes.neverInside(study.mesh(), of(study));
        if (!outside.isEmpty()) {
            Probes.Point probe = outside.get(0);
            throw new BadInputException(study.file() + ": output.probes: the point (" + Decimals.exact(probe.x()) + ", "
                    + Decimals.exact(probe.y()) + ") lies outside the domain at all times");
        }
    }

    static List<Probes.Point> of(Case study) {
        return study.output().probes().stream()
                .map(probe -> new Probes.Point(probe.x(), probe.y()))
                .toList();
    }
}
