package org.worldtube.app.run;

import java.util.List;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;
import org.worldtube.output.Probe;
import org.worldtube.output.Probes;
import org.worldtube.support.Decimals;

/** The probes that a case asks for. */
public final class CaseProbes {
    /** More would show the rounding of a projection. */
    private static final int DIGITS = 10;

    private CaseProbes() {}

    /** Throws {@link BadInputException} for a probe that the domain never holds. A moving one may leave it for a time. */
    public static void requireInside(Case study) {
        List<Probes.Point> outside = Probes.neverInside(study.mesh(), of(study));
        if (!outside.isEmpty()) {
            Probe probe = study.output().questions().probes().get(of(study).indexOf(outside.get(0)));
            double[] given = study.georeference().fromPlane(probe.x(), probe.y());
            String place = Decimals.rounded(given[0], DIGITS) + ", " + Decimals.rounded(given[1], DIGITS);
            String name = probe.name().equals(place.replace(",", "")) ? "" : Spelling.quoted(probe.name()) + " at ";
            throw new BadInputException(study.file() + ": output.probes: the point " + name + "(" + place
                    + ") lies outside the domain at all times");
        }
    }

    static List<Probes.Point> of(Case study) {
        return study.output().questions().probes().stream()
                .map(probe -> new Probes.Point(probe.x(), probe.y()))
                .toList();
    }
}
