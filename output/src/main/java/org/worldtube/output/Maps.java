package org.worldtube.output;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.post.internal.map.ExposureMap;
import org.worldtube.post.internal.map.PixelGrid;
import org.worldtube.post.internal.map.ThresholdCut;

/** Peak, dose and arrival at every point, as a probe there would give them. */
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

    private final ExposureMap field;
    /** The maps as the files have them, cut along the threshold's contour. */
    private final ExposureMap cut;

    private final Bounds domain;
    private final double threshold;
    private final List<Quantity> quantities;

    Maps(ExposureMap field, Bounds domain, boolean steady, OptionalDouble threshold) {
        this.field = field;
        this.domain = domain;
        this.threshold = threshold.orElse(Double.POSITIVE_INFINITY);
        cut = threshold.isPresent() ? ThresholdCut.of(field, this.threshold) : field;
        Quantity last = steady ? Quantity.MAX : threshold.isPresent() ? Quantity.TIME_ABOVE : Quantity.DOSE;
        quantities = List.copyOf(EnumSet.range(Quantity.MAX, last));
    }

    /** Those that have a meaning: the last two need a threshold, and a steady solution has the first alone. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /**
     * Linear triangles, the same for all maps, which fill the domain and are small where the maps need it. Their φ is the
     * quantity; the arrival is NaN at a node that has none. They have no J, no flux and no cell of the mesh.
     */
    public CellView cells(Quantity quantity) {
        return field.view(values(field, quantity));
    }

    /** In {@link MapGrid#coordinates}. */
    public MapGrid grid(Georeference earth) {
        ExposureMap placed = cut.in(MapGrid.coordinates(earth, domain));
        List<double[]> continuous = quantities.stream()
                .filter(quantity -> quantity == Quantity.MAX || quantity == Quantity.DOSE)
                .map(quantity -> values(cut, quantity))
                .toList();
        return new MapGrid(placed, PixelGrid.of(placed, continuous, threshold));
    }

    ExposureMap cut() {
        return cut;
    }

    Bounds domain() {
        return domain;
    }

    static double[] values(ExposureMap field, Quantity quantity) {
        return field.values(exposure -> switch (quantity) {
            case MAX -> exposure.max();
            case MAX_TIME -> exposure.maxTime();
            case DOSE -> exposure.dose();
            case ARRIVAL -> exposure.arrival();
            case TIME_ABOVE -> exposure.timeAbove();
        });
    }
}
