package org.worldtube.mesh.internal.format.vtu;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.vtu.VtuDocument.Element;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.support.internal.Excerpts;

/** Chooses the cell arrays that number the boundaries and the regions of a VTU file, which has no place for either. */
final class VtuGroups {
    /** The array to which meshio's names of groups belong. */
    private static final String PHYSICAL = "gmsh:physical";
    /** The arrays in which meshio, Gmsh, Mmg, FEniCS, OpenGeoSys and Worldtube keep groups, best first. */
    private static final List<String> KNOWN =
            List.of(PHYSICAL, "medit:ref", "CellEntityIds", "cell_tags", "MaterialIDs", "region");
    /** An unknown array with more values than this is taken to number the cells themselves. */
    private static final int MAX_GUESSED_REGIONS = 1000;

    private final SourceFile source;
    private final String file;
    private final VtuData data;
    private final Listing listing;
    /** The known arrays, then those of integers, then the other scalars. */
    private final List<Element> candidates;

    VtuGroups(SourceFile source, String file, VtuData data, Listing listing) {
        this.source = source;
        this.file = file;
        this.data = data;
        this.listing = listing;
        candidates = data.byName().values().stream()
                .filter(array -> array.attribute("NumberOfComponents", "1").equals("1"))
                .filter(array -> array.attribute("type", "").matches("U?Int\\d+|Float\\d+")
                        && !array.title().startsWith("vtk"))
                .sorted(Comparator.comparingInt(VtuGroups::rank))
                .toList();
    }

    /** Groups the line or triangle cells beside the others, and returns the array that does. */
    Optional<Element> groupBoundaries(@Nullable String wanted) {
        int dimension = listing.dimension() - 1;
        if (listing.places(dimension).length == 0) {
            if (wanted != null) {
                throw new BadInputException(file + ": it has no " + (dimension == 1 ? "line" : "triangle")
                        + " cells on which " + Excerpts.quoted(wanted) + " could number the boundaries");
            }
            return Optional.empty();
        }
        Optional<Element> chosen = wanted != null
                ? Optional.of(named(wanted))
                : first(
                        array -> true,
                        dimension,
                        groups -> Arrays.stream(groups).anyMatch(group -> group != 0));
        chosen.ifPresent(array -> regroup(dimension, array));
        if (wanted == null
                && !candidates.isEmpty()
                && chosen.map(this::isAmbiguous).orElse(true)) {
            source.noteOnNames(chosen.map(array ->
                                    "the boundaries are numbered by the cell array " + Excerpts.quoted(array.title()))
                            .orElse("no cell array numbers the boundaries with whole numbers other than 0")
                    + "; domain.boundary_array chooses among " + listed());
        }
        return chosen;
    }

    /** Groups the cells by the best array that tells some apart, or else by that of the boundaries. */
    Optional<Element> groupRegions(@Nullable String wanted, Optional<Element> ofBoundaries) {
        int dimension = listing.dimension();
        Optional<Element> chosen = wanted != null
                ? Optional.of(named(wanted))
                : first(VtuGroups::isKnown, dimension, groups -> true)
                        .or(() -> first(
                                Element::isIntegerScalar, dimension, groups -> varies(groups) && hasFewValues(groups)))
                        .or(() -> ofBoundaries.flatMap(array -> first(
                                other -> other.title().equals(array.title()), dimension, VtuGroups::hasFewValues)));
        chosen.ifPresent(array -> {
            regroup(dimension, array);
            listing.nameRegionZero();
            if (wanted == null && isAmbiguous(array)) {
                source.noteOnNames("the regions are numbered by the cell array " + Excerpts.quoted(array.title())
                        + "; domain.region_array chooses among " + listed());
            }
        });
        return chosen;
    }

    /** Whether the names of groups in the field data are meant for this array. */
    boolean takesNames(Element array) {
        return array.title().equals(PHYSICAL) || !data.byName().containsKey(PHYSICAL);
    }

    private boolean isAmbiguous(Element array) {
        return !isKnown(array)
                && (!array.isIntegerScalar()
                        || candidates.stream().filter(Element::isIntegerScalar).count() > 1);
    }

    private Optional<Element> first(Predicate<Element> eligible, int dimension, Predicate<int[]> suitable) {
        return candidates.stream()
                .filter(eligible)
                .filter(array -> groups(array, dimension).filter(suitable).isPresent())
                .findFirst();
    }

    private void regroup(int dimension, Element array) {
        listing.regroup(
                dimension,
                groups(array, dimension)
                        .orElseThrow(
                                () -> new BadInputException(
                                        file + ": the cell array " + Excerpts.quoted(array.title())
                                                + " cannot number groups: it needs one whole number a cell, the same at all times")));
    }

    /** Empty unless the array has whole numbers that never change. A cell without a value is in group 0. */
    private Optional<int[]> groups(Element array, int dimension) {
        Series series = data.read(array, listing.places(dimension));
        double[] values = series.values()[0];
        boolean whole = series.components() == 1
                && Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == (int) value)
                && Arrays.stream(series.values()).allMatch(later -> Arrays.equals(later, values));
        return whole
                ? Optional.of(
                        Arrays.stream(values).mapToInt(value -> (int) value).toArray())
                : Optional.empty();
    }

    private Element named(String wanted) {
        return Optional.ofNullable(data.byName().get(wanted))
                .or(() -> candidates.stream()
                        .filter(array -> array.title().equalsIgnoreCase(wanted))
                        .findFirst())
                .orElseThrow(() -> new BadInputException(file + ": it has no cell array " + Excerpts.quoted(wanted)
                        + (candidates.isEmpty() ? "" : ", but " + listed())));
    }

    private String listed() {
        return Excerpts.listed(
                candidates.stream().map(array -> Excerpts.quoted(array.title())).toList());
    }

    private static boolean varies(int[] groups) {
        return Arrays.stream(groups).anyMatch(group -> group != groups[0]);
    }

    private static boolean hasFewValues(int[] groups) {
        return Arrays.stream(groups).distinct().limit(MAX_GUESSED_REGIONS + 1).count() <= MAX_GUESSED_REGIONS;
    }

    private static int rank(Element array) {
        return isKnown(array) ? KNOWN.indexOf(array.title()) : KNOWN.size() + (array.isIntegerScalar() ? 0 : 1);
    }

    private static boolean isKnown(Element array) {
        return KNOWN.contains(array.title());
    }
}
