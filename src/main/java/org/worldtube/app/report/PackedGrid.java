package org.worldtube.app.report;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.worldtube.output.MapGrid;
import org.worldtube.output.Maps;
import org.worldtube.output.Maps.Quantity;
import org.worldtube.post.plot.Extent;

/** The maps as unpack.js reads them: every pixel of maps.nc, so that the page cannot show what the file lacks. */
final class PackedGrid {
    private static final int CHARS_PER_MAP = 250_000;
    /** As a fraction of the range of the maximum φ. */
    private static final double OSCILLATION = 1e-3;

    private PackedGrid() {}

    static Map<String, Object> of(Maps maps, MapGrid grid, OptionalDouble threshold) {
        double[] max = grid.values(Quantity.MAX);
        int columns = grid.columns().length;
        Map<String, Object> packed = new HashMap<>();
        for (Quantity quantity : maps.quantities()) {
            if (quantity == Quantity.MAX_ERROR || quantity == Quantity.DOSE_ERROR) {
                continue;
            }
            double[] values = quantity == Quantity.MAX ? max : grid.values(quantity);
            if (quantity == Quantity.MAX_TIME) {
                blankNoise(values, max, threshold);
            }
            Map<String, Object> map = pack(values, columns, CHARS_PER_MAP);
            map.putAll(Map.of("columns", columns, "x", edges(grid.columns()), "y", edges(grid.rows())));
            packed.put(quantity.key(), map);
        }
        return packed;
    }

    /** Each pixel as its difference from the plane through three before it. What does not fit loses digits, never pixels. */
    static Map<String, Object> pack(double[] values, int columns, int chars) {
        Extent range = Extent.of(values);
        for (int steps = ValueScale.STEPS; ; steps /= 4) {
            ValueScale scale = new ValueScale(range, steps);
            Varints pixels = new Varints();
            int[] below = new int[columns];
            int[] rise = new int[1];
            for (int pixel = 0; pixel < values.length; pixel++) {
                int step = scale.step(values[pixel]);
                pixels.addChange(step - below[pixel % columns], rise, 0);
                below[pixel % columns] = step;
            }
            String text = pixels.deflated();
            if (text.length() <= chars || steps < 4) {
                Map<String, Object> packed = scale.described();
                packed.putAll(Map.of("pixels", text, "rounded", steps < ValueScale.STEPS));
                return packed;
            }
        }
    }

    /** Where nothing arrives, the time of the maximum φ is that of an oscillation of the error. */
    private static void blankNoise(double[] times, double[] max, OptionalDouble threshold) {
        double minimum = Math.min(OSCILLATION * Extent.of(max).size(), threshold.orElse(Double.POSITIVE_INFINITY));
        for (int pixel = 0; pixel < times.length; pixel++) {
            times[pixel] = Math.abs(max[pixel]) < minimum ? Double.NaN : times[pixel];
        }
    }

    private static double[] edges(double[] centres) {
        double half = (centres[1] - centres[0]) / 2;
        return new double[] {centres[0] - half, centres[centres.length - 1] + half};
    }
}
