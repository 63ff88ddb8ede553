package org.worldtube.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/**
 * A NetCDF file or several, classic or NetCDF-4, with a CF grid or a UGRID mesh. One thread may use it. Whatever is wrong with it,
 * or is not read, is a {@link BadInputException} with the file and the cause.
 */
public final class NetcdfFile implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(?i).*\\.(nc[34]?|cdf|netcdf|gri?b2?)");

    private final FileSet files;

    private NetcdfFile(List<Path> paths) {
        files = new FileSet(paths);
    }

    /** Whether a file is meant to be one, by its first bytes or its name. GRIB counts, so that it is refused by name. */
    public static boolean isNetcdf(Path path) {
        return NAME.matcher(String.valueOf(path.getFileName())).matches() || Dataset.hasSignature(path);
    }

    /** Reads the header alone. */
    public static NetcdfFile open(Path path) {
        return open(List.of(path));
    }

    /** Files that are read as one: each variable is joined in time from those that have it. The first with a grid gives the domain. */
    public static NetcdfFile open(List<Path> paths) {
        return new NetcdfFile(paths);
    }

    /** Whether its grid or mesh has longitudes and latitudes, or a grid mapping that gives them. */
    public boolean hasLonLat() {
        return files.readPlaced(found -> found.horizontal().coordinates().hasLonLat());
    }

    /** Whether any two variables are named as the components of a wind or a current are. */
    public boolean hasVector() {
        return files.naming(files, () -> !Velocity.candidates(files.catalogue()).isEmpty());
    }

    /** Whether what is selected is a vector. A level with one variable picks its component, unless it has levels too. */
    public boolean hasVector(Selection selection) {
        if (selection.variables().size() != 1) {
            return !selection.variables().isEmpty() || hasVector();
        }
        return files.naming(
                files,
                () -> files.catalogue()
                        .variable(selection.variables().get(0))
                        .flatMap(Velocity::within)
                        .filter(pair -> selection.level().isEmpty()
                                || !files.read(
                                                pair.first(),
                                                dataset -> VariableLayout.of(dataset, pair.first())
                                                        .others())
                                        .isEmpty())
                        .isPresent());
    }

    /** Its format, grid, extent, times and variables, a line each. */
    public List<String> describe() {
        return files.naming(files, () -> Description.of(files.catalogue()));
    }

    /**
     * Its grid or mesh, in degrees or else in metres.
     *
     * @param window a box in those, to get only the part around it; null for all
     */
    public Footprint footprint(boolean lonLat, @Nullable Bounds window) {
        return files.readPlaced(found -> found.within(lonLat, window));
    }

    /** The same, but a mesh that marks no open edge has those that its current crosses, with a note. */
    public Footprint footprint(boolean lonLat, @Nullable Bounds window, Consumer<String> notes) {
        return files.readPlaced(found -> found.openedByFlow(lonLat, window, notes));
    }

    /**
     * Reads a scalar around a box in x, y and t. The file must cover the box's times; for its places see
     * {@link MeasuredField#requireCovers}.
     */
    public MeasuredField scalar(Selection selection, Georeference georeference, Bounds window) {
        return files.naming(
                files,
                () -> FieldReader.read(files, Quantity.scalar(files.catalogue(), selection), georeference, window));
    }

    /** The same for a wind or a current, in m/s. */
    public MeasuredField vector(Selection selection, Georeference georeference, Bounds window) {
        return files.naming(
                files,
                () -> MeasuredField.sum(Quantity.vector(files, selection).stream()
                        .map(part -> FieldReader.read(files, part, georeference, window))
                        .toList()));
    }

    @Override
    public void close() {
        files.close();
    }
}
