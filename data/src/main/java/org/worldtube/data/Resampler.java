package org.worldtube.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.Mask;
import org.worldtube.data.internal.cf.NodeGeometry;
import org.worldtube.data.internal.cf.Packing;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Vertical;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.field.Interpolation;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;

/** Gives a file's other variables, such as depths and masks, at the points of one variable's window. */
final class Resampler {
    private final Dataset dataset;
    private final VariableLayout layout;
    private final @Nullable Window window;
    private final boolean lonLat;
    private final Map<List<String>, Placement> placements = new HashMap<>();

    /** Those that are constant in time, by name and level. */
    private final Map<String, IntToDoubleFunction> kept = new HashMap<>();

    Resampler(Dataset dataset, VariableLayout layout, @Nullable Window window, boolean lonLat) {
        this.dataset = dataset;
        this.layout = layout;
        this.window = window;
        this.lonLat = lonLat;
    }

    boolean canPlace(Variable variable) {
        return sharesNodes(variable) || VariableLayout.of(dataset, variable).horizontal() != null;
    }

    Vertical.Sampler in(int record) {
        return (variable, axis, level) -> at(variable, record, axis, level, value -> value);
    }

    /** 1 in water and 0 on land, at the first time. */
    IntToDoubleFunction water(Variable mask, @Nullable String axis, int level) {
        DoublePredicate water = Mask.water(mask);
        return at(mask, 0, axis, level, value -> water.test(value) ? 1 : 0);
    }

    private IntToDoubleFunction at(
            Variable whole, int record, @Nullable String axis, int level, DoubleUnaryOperator meaning) {
        Variable atLevel = whole.at(axis, level);
        Variable slice = atLevel.at(layout.time(), record);
        String key = whole.name() + (atLevel.equals(whole) ? "" : " " + level);
        return slice.equals(atLevel) ? kept.computeIfAbsent(key, _key -> read(slice, meaning)) : read(slice, meaning);
    }

    private IntToDoubleFunction read(Variable slice, DoubleUnaryOperator meaning) {
        Function<Map<String, Pick>, double[]> reading =
                picks -> Arrays.stream(Packing.read(slice, picks)).map(meaning).toArray();
        if (slice.size() == 1) {
            double value = reading.apply(Map.of())[0];
            return _node -> value;
        }
        Horizontal grid = sharesNodes(slice)
                ? layout.horizontal()
                : VariableLayout.of(dataset, slice).horizontal();
        if (window == null || grid == null) {
            throw new BadInputException(slice + " is needed, but has no coordinates");
        }
        double[] values;
        if (sharesNodes(slice)) {
            values = reading.apply(window.picks());
        } else {
            double[][] points = window.points();
            Placement placement = placements.computeIfAbsent(
                    grid.dimensions(),
                    _axes -> Placement.of(
                            grid.window(lonLat, NodeGeometry.bounds(window.x(), window.y()))
                                    .orElseThrow(() -> new BadInputException(slice + " is needed, but lies elsewhere")),
                            null,
                            0));
            values = Interpolation.at(
                    placement.geometry(), placement.toNodes().apply(reading.apply(placement.picks())), points);
        }
        return node -> values[node];
    }

    private boolean sharesNodes(Variable variable) {
        return layout.horizontal() != null
                && variable.dimensions().containsAll(layout.horizontal().dimensions());
    }
}
