package org.worldtube.output;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        TIME_ABOVE,
        /** The likely size of the absolute error of {@link #MAX}, from the two solutions' difference around each point. */
        MAX_ERROR,
        DOSE_ERROR;

        /** Its name in the files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final double TYPICAL = 0.9;

    private final ExposureMap field;
    /** The maps as the files have them, cut along the threshold's contour. */
    private final ExposureMap cut;

    private final Bounds domain;
    private final double threshold;
    private final List<Quantity> quantities;

    Maps(ExposureMap field, Bounds domain, boolean steady, OptionalDouble threshold, boolean hasErrors) {
        this.field = field;
        this.domain = domain;
        this.threshold = threshold.orElse(Double.POSITIVE_INFINITY);
        cut = threshold.isPresent() ? ThresholdCut.of(field, this.threshold) : field;
        Quantity last = steady ? Quantity.MAX : threshold.isPresent() ? Quantity.TIME_ABOVE : Quantity.DOSE;
        EnumSet<Quantity> all = EnumSet.range(Quantity.MAX, last);
        if (hasErrors) {
            all.addAll(EnumSet.range(Quantity.MAX_ERROR, steady ? Quantity.MAX_ERROR : Quantity.DOSE_ERROR));
        }
        quantities = List.copyOf(all);
    }

    /** Those that have a meaning: arrival and time above need a threshold, the errors an enriched solution, and a steady one has the maximum alone. */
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

    /**
     * The relative {@link Quantity#MAX_ERROR} that is not exceeded where nine tenths of the maximum's integral lie. Empty
     * without that map, or if φ is 0.
     */
    public Optional<Double> typicalError() {
        return quantities.contains(Quantity.MAX_ERROR) ? field.relativeMaxError(TYPICAL) : Optional.empty();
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
            case MAX_ERROR -> exposure.maxError();
            case DOSE_ERROR -> exposure.doseError();
        });
    }
}
