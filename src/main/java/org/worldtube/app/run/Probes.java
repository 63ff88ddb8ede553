package org.worldtube.app.run;

import java.util.Arrays;
import java.util.List;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Output.Probe;
import org.worldtube.app.text.Decimals;
import org.worldtube.app.vtk.Cuts;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.CellLocator;

/** φ against time at fixed points. */
public final class Probes {
    private static final int TIMES = 1001;

    private Probes() {}

    /** Throws {@link BadInputException} for a probe that the domain never holds. A moving one may leave it for a time. */
    public static void requireInside(Case study) {
        if (study.output().probes().isEmpty()) {
            return;
        }
        CellLocator locator = new CellLocator(study.mesh().arrays());
        double[] times = Cuts.equalTimes(study.mesh().bounds(), TIMES);
        double[] barycentric = new double[4];
        for (Probe probe : study.output().probes()) {
            if (Arrays.stream(times).allMatch(time -> locator.locate(probe.x(), probe.y(), time, barycentric) < 0)) {
                throw new BadInputException(study.file() + ": output.probes: the point (" + Decimals.exact(probe.x())
                        + ", " + Decimals.exact(probe.y()) + ") lies outside the domain at all times");
            }
        }
    }

    /** A column for t, and one for each probe, empty while the probe is outside. */
    static String csv(List<Probe> probes, Solution solution) {
        StringBuilder text = new StringBuilder("t");
        for (Probe probe : probes) {
            text.append(",phi(" + Decimals.exact(probe.x()) + " " + Decimals.exact(probe.y()) + ")");
        }
        for (double time : Cuts.equalTimes(solution.mesh().bounds(), TIMES)) {
            text.append('\n').append(time);
            for (Probe probe : probes) {
                double phi = solution.at(probe.x(), probe.y(), time);
                text.append(',').append(Double.isNaN(phi) ? "" : Double.toString(phi));
            }
        }
        return text.append('\n').toString();
    }
}
