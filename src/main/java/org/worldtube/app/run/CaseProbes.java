package org.worldtube.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.NearestPoint;
import org.worldtube.output.Probe;
import org.worldtube.output.Probes;
import org.worldtube.output.Questions;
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

    /**
     * The case's questions for a stored solution. Its shore was simplified without regard to later probes, so one that lies
     * beyond it moves to the nearest point of it, with a warning.
     */
    static Questions within(Solution stored, Case study, Consumer<String> warnings) {
        List<Probes.Point> points = of(study);
        List<Probes.Point> outside = points;
        for (int slab = 0; slab < stored.slabs().size() && !outside.isEmpty(); slab++) {
            outside = Probes.neverInside(stored.slabs().get(slab).mesh(), outside);
        }
        List<Probe> probes = new ArrayList<>(study.output().questions().probes());
        for (int index = 0; index < probes.size(); index++) {
            if (outside.contains(points.get(index))) {
                Probe asked = probes.get(index);
                NearestPoint nearest = NearestPoint.of(stored.slabs().get(0).mesh(), asked.x(), asked.y());
                probes.set(index, new Probe(asked.name(), nearest.x(), nearest.y(), asked.radius()));
                warnings.accept(
                        "the probe " + Spelling.quoted(asked.name()) + " lies beyond the simplified shore of the"
                                + " stored study, so its answers are those of the nearest point of that, "
                                + Decimals.rounded(nearest.distance(), 3)
                                + " away; a run without --resume keeps the probe's own place in the water");
            }
        }
        return study.output().questions().withProbes(probes);
    }

    private static List<Probes.Point> of(Case study) {
        return study.output().questions().probes().stream()
                .map(probe -> new Probes.Point(probe.x(), probe.y()))
                .toList();
    }
}
