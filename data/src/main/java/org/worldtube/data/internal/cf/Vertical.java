package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** A variable's levels: which way they run, and how thick their layers are (CF 4.3 and appendix D). */
public final class Vertical {
    /** Reads another variable at one index of a dimension, if it has that, and gives it at each node of the data. */
    public interface Sampler {
        IntToDoubleFunction at(Variable variable, String dimension, int index);
    }

    /** Levels reach the surface or the floor if they end within so many of their steps from it. */
    private static final double REACH = 2;

    private final Dataset dataset;
    private final Variable data;
    private final String dimension;
    private final int count;
    private final @Nullable Variable axis;

    /** The coordinate at the first node, upwards and from the bottom. NaN if there is none. */
    private final double[] profile;

    private final boolean rises;
    private final boolean isAir;

    /** {@code isWind} tells air from water where the axis does not. */
    public Vertical(Dataset dataset, Variable data, String dimension, boolean isWind) {
        this.dataset = dataset;
        this.data = data;
        this.dimension = dimension;
        count = data.length(dimension);
        axis = dataset.variables().stream()
                .filter(each -> each.dimensions().contains(dimension) && sign(each) != 0)
                .filter(each -> each.rank() == 1 || each.name().equals(dimension) || isElevations(each))
                .max(Comparator.comparing(Vertical::isElevations)
                        .thenComparing(each -> each.name().equals(dimension)))
                .orElse(null);
        double[] stored = new double[count];
        Arrays.setAll(
                stored,
                level -> axis == null || isElevations(axis)
                        ? Double.NaN
                        : upwards(sign(axis), Packing.read(axis, Map.of(dimension, Pick.one(level)))[0]));
        boolean known = Math.abs(stored[count - 1] - stored[0]) > 0;
        if (!known && !Customary.RISING_AXIS.has(dimension) && !Customary.FALLING_AXIS.has(dimension)) {
            throw refusal("no coordinate with the attribute 'positive' tells which way they run");
        }
        rises = known ? stored[0] < stored[count - 1] : Customary.RISING_AXIS.has(dimension);
        profile = IntStream.range(0, count)
                .mapToDouble(place -> stored[level(place)])
                .toArray();
        isAir = isWind
                || Customary.AIR_AXIS.has(dimension)
                || (axis != null
                        && (isPressure(axis)
                                || kind(axis).startsWith("atmosphere")
                                || (isLength(axis) && profile[0] >= 0)));
    }

    /** Those that may be at the surface, from the bottom up: fixed levels above the datum may be dry. In air it is the lowest. */
    public int[] surface() {
        if (isAir) {
            return new int[] {level(0)};
        }
        requireReach(profile[count - 1], count - 1, count - 2, "surface");
        int above = (int) Arrays.stream(profile).filter(height -> height > 0).count();
        return IntStream.range(Math.max(0, count - 1 - above), count)
                .map(this::level)
                .toArray();
    }

    /** Those that may be at the bottom, from there up. */
    public int[] bottom() {
        if (axis != null && followsFloor(axis)) {
            requireReach(-1 - profile[0], 0, 1, "floor");
        }
        return IntStream.range(0, isAir || (axis != null && followsFloor(axis)) ? 1 : count)
                .map(this::level)
                .toArray();
    }

    /** All, from the bottom up, if they span the depth of water. */
    public int[] column() {
        if (isAir) {
            throw refusal("they are in the air, which has no mean over depth");
        }
        surface();
        bottom();
        return IntStream.range(0, count).map(this::level).toArray();
    }

    /** Whether the floor may cut through its levels. */
    public boolean isFixed() {
        return !isAir && axis != null && isLength(axis) && axis.rank() == 1;
    }

    /** Of a level's layer, up to a factor at each node: as stored, or between bounds, interfaces, or the middles between levels. */
    public IntToDoubleFunction thickness(int level, Sampler sampler) {
        for (Variable stored : dataset.variables()) {
            if (kind(stored).matches("cell_thickness|.*_layer_thickness")
                    && stored.dimensions().contains(dimension)) {
                return sampler.at(stored, dimension, level);
            }
        }
        if (axis == null || !(followsFloor(axis) || isLength(axis) || isElevations(axis))) {
            throw refusal("nothing in the file tells their thickness");
        }
        for (Variable bounds :
                kind(axis).startsWith("ocean_s_") ? List.<Variable>of() : dataset.named("bounds", axis)) {
            if (bounds.size() == 2.0 * count && bounds.dimensions().indexOf(dimension) == 0) {
                double[] ends = Packing.readAll(bounds, Variable.MAX_ELEMENTS);
                return _node -> Math.abs(ends[2 * level + 1] - ends[2 * level]);
            }
        }
        for (Variable faces : dataset.variables()) {
            String along = faces.rank() == 1 ? faces.dimensions().get(0) : faces.name();
            if (!kind(axis).isEmpty()
                    && kind(faces).startsWith(kind(axis))
                    && faces.dimensions().contains(along)
                    && faces.length(along) == count + 1
                    && hasTerms(faces)) {
                return distance(elevation(faces, along, level, sampler), elevation(faces, along, level + 1, sampler));
            }
        }
        return distance(face(axis, level, -1, sampler), face(axis, level, 1, sampler));
    }

    /** The interface between a level and the next one on a side. */
    private IntToDoubleFunction face(Variable axis, int level, int side, Sampler sampler) {
        IntToDoubleFunction own = elevation(axis, dimension, level, sampler);
        boolean isEnd = level + side < 0 || level + side == count;
        IntToDoubleFunction next = elevation(axis, dimension, isEnd ? level - side : level + side, sampler);
        if (!isEnd) {
            return node -> Double.isNaN(next.applyAsDouble(node))
                    ? own.applyAsDouble(node)
                    : (own.applyAsDouble(node) + next.applyAsDouble(node)) / 2;
        }
        // Levels that begin at the surface are points of a profile, and others the middles of layers.
        if (isElevations(axis) || (profile[count - 1] >= 0 && !followsFloor(axis))) {
            return own;
        }
        if ((side > 0) == rises) {
            return _node -> 0;
        }
        return followsFloor(axis)
                ? _node -> -1
                : node -> 1.5 * own.applyAsDouble(node) - 0.5 * next.applyAsDouble(node);
    }

    /** In the axis's unit, or for one that follows the floor from -1 there to 0 at the surface. */
    private IntToDoubleFunction elevation(Variable axis, String along, int level, Sampler sampler) {
        IntToDoubleFunction own = sampler.at(axis, along, level);
        if (!kind(axis).startsWith("ocean_s_coordinate")) {
            int sign = sign(axis);
            return node -> upwards(sign, own.applyAsDouble(node));
        }
        Function<String, IntToDoubleFunction> term = name -> sampler.at(
                term(axis, name)
                        .orElseThrow(() -> refusal("the file lacks the term " + name + " of their formula, "
                                + Excerpts.quoted(axis.attributes().text("formula_terms")))),
                along,
                level);
        double s = own.applyAsDouble(0);
        double critical = term.apply("depth_c").applyAsDouble(0);
        boolean original = kind(axis).matches("ocean_s_coordinate(_at_.*)?");
        double stretched = original
                ? stretching(
                        s, term.apply("a").applyAsDouble(0), term.apply("b").applyAsDouble(0))
                : term.apply("C").applyAsDouble(0);
        IntToDoubleFunction depth = term.apply("depth");
        IntToDoubleFunction surface = original ? term.apply("eta") : _node -> 0;
        double offset = kind(axis).contains("_g2") ? 0 : critical;
        return node -> {
            double even = critical + surface.applyAsDouble(node);
            double rest = depth.applyAsDouble(node) - offset;
            return (even * s + rest * stretched) / (even + rest);
        };
    }

    /** Song and Haidvogel's. */
    private static double stretching(double s, double a, double b) {
        return a == 0
                ? s
                : (1 - b) * Math.sinh(a * s) / Math.sinh(a) + b * (Math.tanh(a * (s + 0.5)) / Math.tanh(a / 2) - 1) / 2;
    }

    private boolean hasTerms(Variable axis) {
        return !kind(axis).contains("_coordinate_g") || term(axis, "C").isPresent();
    }

    private Optional<Variable> term(Variable axis, String name) {
        List<String> words = axis.attributes().words("formula_terms");
        int place = words.indexOf(name + ":") + 1;
        return place == 0 || place == words.size() ? Optional.empty() : dataset.variable(words.get(place), axis);
    }

    private void requireReach(double gap, int end, int inner, String what) {
        if (-gap > REACH * Math.abs(profile[end] - profile[inner])) {
            throw refusal("they end far from the " + what);
        }
    }

    private int level(int fromBottom) {
        return rises ? fromBottom : count - 1 - fromBottom;
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(data + " has " + count + " levels along " + Excerpts.quoted(dimension)
                + VariableLayout.levels(dataset, dimension) + ", but " + cause + "; choose one with level = 0 to "
                + (count - 1));
    }

    private static IntToDoubleFunction distance(IntToDoubleFunction one, IntToDoubleFunction other) {
        return node -> Math.abs(one.applyAsDouble(node) - other.applyAsDouble(node));
    }

    /** Depths are stored with either sign. */
    private static double upwards(int sign, double value) {
        return sign < 0 ? -Math.abs(value) : value;
    }

    /** 1 if it grows upwards, -1 if downwards, and 0 if it is not known as a vertical coordinate. */
    private static int sign(Variable axis) {
        String positive = axis.attributes().text("positive").toLowerCase(Locale.ROOT);
        if (positive.equals("up") || positive.equals("down")) {
            return positive.equals("up") ? 1 : -1;
        }
        if (followsFloor(axis) || kind(axis).matches("height|altitude") || Customary.RISING_AXIS.has(axis.name())) {
            return 1;
        }
        return isPressure(axis) || kind(axis).equals("depth") || Customary.FALLING_AXIS.has(axis.name()) ? -1 : 0;
    }

    private static boolean followsFloor(Variable axis) {
        return kind(axis).matches("ocean_(s_coordinate|sigma(?!_z)).*");
    }

    private static boolean isElevations(Variable axis) {
        return Customary.ELEVATIONS.has(axis.name());
    }

    private static boolean isPressure(Variable axis) {
        return UnitNames.of(axis).matches("(?i)h?Pa|m(illi)?b(ars?)?");
    }

    private static boolean isLength(Variable axis) {
        return !followsFloor(axis) && !Double.isNaN(UnitNames.metres(UnitNames.of(axis)));
    }

    private static String kind(Variable variable) {
        return variable.attributes().text("standard_name");
    }
}
