package org.worldtube.data.internal.cf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** The two components of a wind or a current: two variables, or two slices of one. */
public record Velocity(Variable first, Variable second) {
    /** Which way the components point. */
    public enum Axes {
        EAST_NORTH,
        GRID,
        UNKNOWN
    }

    /** What the name of a first component has where that of the second has the other. */
    private static final List<List<String>> PARTNERS = List.of(
            List.of("u", "v"),
            List.of("x", "y"),
            List.of("east", "north"),
            List.of("zonal", "meridional"),
            List.of("zocrtx", "mecrty"));

    /** Of one variable. More would only lengthen a list of doubts. */
    private static final int MAX_PARTNERS = 10;

    private static final Pattern STANDARD =
            Pattern.compile("(\\w*_)?(eastward|x)_(\\w*_)?(wind|velocity)(_assuming_no_tide|_due_to_\\w+)?");

    /** All pairs that a file has, by their standard names or their customary ones. */
    public static List<Velocity> candidates(Dataset dataset) {
        List<Variable> variables = VariableLayout.dataVariables(dataset);
        Map<String, Variable> byName = new HashMap<>();
        variables.forEach(variable -> byName.put(lowerName(variable), variable));
        Set<Variable> data = Set.copyOf(variables);
        Map<String, List<Variable>> byStandardName =
                variables.stream().collect(Collectors.groupingBy(Velocity::standardName));
        List<Velocity> pairs = new ArrayList<>();
        for (Variable first : variables) {
            if (Customary.BOTH_COMPONENTS.has(first.name()) || isSpeed(first)) {
                within(first).ifPresent(pairs::add);
            }
            String standardName = standardName(first);
            boolean standard = STANDARD.matcher(standardName).matches() && !standardName.startsWith("tendency");
            if (!standard && !isCustomary(first)) {
                continue;
            }
            List<Variable> seconds = partnerNames(lowerName(first), 0)
                    .flatMap(name -> Stream.ofNullable(dataset.variable(otherCase(first, name))
                            .filter(data::contains)
                            .orElse(byName.get(name))))
                    .distinct()
                    .toList();
            if (seconds.isEmpty() && standard) {
                String wanted = standardName.replace("eastward", "northward").replaceFirst("(?<=^|_)x_", "y_");
                seconds = byStandardName.getOrDefault(wanted, List.of());
            }
            seconds.stream().limit(MAX_PARTNERS).forEach(second -> pairs.add(new Velocity(first, second)));
        }
        return pairs;
    }

    /** The components of a variable that has an axis for them. A third one is vertical. */
    public static Optional<Velocity> within(Variable both) {
        return both.dimensions().stream()
                .filter(axis ->
                        Customary.COMPONENT_AXIS.has(axis) && (both.length(axis) == 2 || both.length(axis) == 3))
                .findFirst()
                .map(axis -> new Velocity(both.at(axis, 0), both.at(axis, 1)));
    }

    /** The file's one pair, or else the only one that meets the first of the preferences that any meets. */
    public static Velocity only(Dataset dataset, List<Predicate<Variable>> preferences) {
        List<Velocity> all = candidates(dataset);
        List<Velocity> pairs = preferences.stream()
                .map(wanted ->
                        all.stream().filter(pair -> wanted.test(pair.first)).toList())
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(all);
        if (pairs.size() > 1) {
            throw new BadInputException("it has " + pairs.size() + " velocities: " + Excerpts.listed(pairs)
                    + "; choose one, as with " + pairs.get(0).key());
        }
        if (pairs.isEmpty()) {
            List<Variable> data = VariableLayout.dataVariables(dataset);
            boolean polar =
                    data.stream().anyMatch(variable -> (lowerName(variable) + standardName(variable)).contains("dir"));
            throw new BadInputException("no two of its variables are named as the components of a velocity are"
                    + (polar ? " (a speed with a direction is not read)" : "")
                    + "; give variables = [\"U\", \"V\"], or list the file of the other component too. It has "
                    + (data.isEmpty() ? "none" : Excerpts.listed(data)));
        }
        return pairs.get(0);
    }

    /** Whether the components of one file lie at the same places. */
    public boolean isCollocated(Dataset dataset) {
        return spanned(first).equals(spanned(second)) && placing(dataset, first).equals(placing(dataset, second));
    }

    /** Refuses components that the file calls the other way round. */
    public void requireOrder(Dataset dataset) {
        if (first.equals(second)
                || candidates(dataset).contains(new Velocity(/* first= */ second, /* second= */ first))) {
            throw new BadInputException("the variables must be the component to the east or along x, and then that to"
                    + " the north or along y, not " + this);
        }
    }

    /** Whether a variable is named as either component is, though its partner may be in another file. */
    public static boolean isComponent(Variable variable) {
        String asFirst = standardName(variable).replace("northward", "eastward").replaceFirst("(?<=^|_)y_", "x_");
        String name = CoordinateRole.plainName(variable.name());
        return isSpeed(variable)
                && (STANDARD.matcher(asFirst).matches()
                        || Stream.concat(Stream.of(name), partnerNames(name, 1))
                                .anyMatch(Customary.FIRST_COMPONENT::has));
    }

    /** What the file says of a component. WRF's are along its grid. */
    public static Axes axes(Dataset dataset, Variable component) {
        String standardName = standardName(component);
        if (standardName.matches("(.*_)?([xy]|grid_(east|north)ward)_.*")) {
            return Axes.GRID;
        }
        if (standardName.matches(".*(east|north)ward.*")) {
            return Axes.EAST_NORTH;
        }
        double relativeToGrid = component.attributes().number("GRIB_uvRelativeToGrid", Double.NaN);
        if (!Double.isNaN(relativeToGrid)) {
            return relativeToGrid == 0 ? Axes.EAST_NORTH : Axes.GRID;
        }
        if (dataset.attributes().has("MAP_PROJ") && lowerName(component).matches("[uv](10)?")) {
            return Axes.GRID;
        }
        return words(component).matches(".*(east|north)ward.*") ? Axes.EAST_NORTH : Axes.UNKNOWN;
    }

    /** Whether it blows over land too, so that a missing value is a gap and not still ground. */
    public boolean isWind() {
        return words(first).matches(".*(wind|wnd|ugrd|\\bair_|\\bu10\\b|\\b10u\\b).*")
                && !words(first).contains("water");
    }

    /** Whether a variable is called a mean over depth. */
    public static boolean isDepthMean(Variable component) {
        return Customary.DEPTH_MEAN.has(component.name())
                || words(component).matches(".*(barotropic|(depth|vertically).(averaged|integrated|mean)).*");
    }

    public static boolean isSpeed(Variable variable) {
        return !Double.isNaN(UnitNames.metresPerSecond(UnitNames.of(variable)));
    }

    public boolean isOneVariable() {
        return first.name().equals(second.name());
    }

    /** The key of a case file that chooses it. */
    public String key() {
        return (isOneVariable() ? "variable = " : "variables = ") + this;
    }

    /** As a case file would name them. */
    @Override
    public String toString() {
        return (isOneVariable() ? first.toString() : "[" + first + ", " + second + "]").replace('\'', '"');
    }

    private static boolean isCustomary(Variable variable) {
        String unit = UnitNames.of(variable);
        String name = CoordinateRole.plainName(variable.name());
        if (words(variable).matches(".*(error|deviation|uncertainty|stress|mapfac).*")) {
            return false;
        }
        return isSpeed(variable)
                ? Customary.FIRST_COMPONENT.has(name) || name.matches(".*(east|zonal|x).*|u.*|.*u")
                : (unit.isEmpty() || unit.equals("1"))
                        && !name.matches("(mask|lon|lat|x|y)_u")
                        && Customary.FIRST_COMPONENT.has(name);
    }

    /** For the name of a first component, whose {@code side} is 0, or of a second. */
    private static Stream<String> partnerNames(String name, int side) {
        return PARTNERS.stream()
                .flatMap(pair -> IntStream.range(0, name.length())
                        .filter(at -> name.startsWith(pair.get(side), at))
                        .mapToObj(at -> name.substring(0, at)
                                + pair.get(1 - side)
                                + name.substring(at + pair.get(side).length())));
    }

    /** A file may have both u and U. */
    private static String otherCase(Variable like, String name) {
        return like.name().equals(lowerName(like)) ? name : name.toUpperCase(Locale.ROOT);
    }

    /** A server may give each component an axis of its own for their one height. */
    private static Set<String> spanned(Variable data) {
        return data.dimensions().stream()
                .filter(dimension -> data.length(dimension) != 1)
                .collect(Collectors.toSet());
    }

    private static List<Variable> placing(Dataset dataset, Variable data) {
        Horizontal horizontal = VariableLayout.of(dataset, data).horizontal();
        return horizontal == null ? List.of() : horizontal.coordinates().stored(true);
    }

    private static String words(Variable variable) {
        return (variable.name() + " " + standardName(variable) + " "
                        + variable.attributes().text("long_name"))
                .toLowerCase(Locale.ROOT);
    }

    private static String lowerName(Variable variable) {
        return variable.name().toLowerCase(Locale.ROOT);
    }

    private static String standardName(Variable variable) {
        return variable.attributes().text("standard_name");
    }
}
