package org.worldtube.app.casefile;

import java.util.List;

/**
 * What a run writes beside its table.
 *
 * @param frames the number of time slices; 0 for none
 * @param report whether to write the page
 * @param matrices whether to export the last level's system
 */
public record Output(Vtu vtu, int frames, List<Probe> probes, boolean report, boolean matrices) {
    /** Which levels get a space-time file. */
    public enum Vtu {
        ALL,
        LAST,
        NONE
    }

    /** A point at which φ is followed through time. */
    public record Probe(double x, double y) {}
}
