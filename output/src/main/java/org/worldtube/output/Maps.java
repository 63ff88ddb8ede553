package org.worldtube.output;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.worldtube.fem.CellView;
import org.worldtube.output.internal.map.Chart;

/** What every place meets over the whole time, as a probe there would show it. */
public final class Maps {
    /** What a map shows; see {@link ProbeAnswer}. */
    public enum Quantity {
        MAX,
        MAX_TIME,
        DOSE,
        ARRIVAL,
        TIME_ABOVE;

        /** Its name in the files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Chart chart;
    private final List<Quantity> quantities;

    Maps(Chart chart, boolean steady, boolean hasThreshold) {
        this.chart = chart;
        Quantity last = steady ? Quantity.MAX : hasThreshold ? Quantity.TIME_ABOVE : Quantity.DOSE;
        quantities = List.copyOf(EnumSet.range(Quantity.MAX, last));
    }

    /** Those that have a meaning: the last two need a threshold, and a steady solution has the first alone. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /**
     * Linear triangles, the same for all maps, which fill the domain and are small where the maps need it. Their φ is the
     * quantity; the arrival is NaN where there is none. They have no J, no flux and no cell of the mesh.
     */
    public CellView cells(Quantity quantity) {
        return chart.view(values(quantity));
    }

    Chart chart() {
        return chart;
    }

    double[] values(Quantity quantity) {
        return chart.values(exposure -> switch (quantity) {
            case MAX -> exposure.max();
            case MAX_TIME -> exposure.maxTime();
            case DOSE -> exposure.dose();
            case ARRIVAL -> exposure.arrival();
            case TIME_ABOVE -> exposure.timeAbove();
        });
    }
}
