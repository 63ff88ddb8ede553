package org.worldtube.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;

/**
 * A NetCDF file, classic or NetCDF-4, with a CF grid or a UGRID mesh. One thread may use it. Whatever is wrong with it,
 * or is not read, is a {@link BadInputException} with the file and the cause.
 */
public final class NetcdfFile implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(?i).*\\.(nc[34]?|cdf|netcdf|gri?b2?)");

    private final Path path;
    private final Dataset dataset;

    private NetcdfFile(Path path) {
        this.path = path;
        dataset = named(() -> Dataset.open(path));
    }

    /** Whether a file is meant to be one, by its first bytes or its name. GRIB counts, so that it is refused by name. */
    public static boolean isNetcdf(Path path) {
        return NAME.matcher(String.valueOf(path.getFileName())).matches() || Dataset.hasSignature(path);
    }

    /** Reads the header alone. */
    public static NetcdfFile open(Path path) {
        return new NetcdfFile(path);
    }

    /** Whether its grid or mesh has longitudes and latitudes, or a grid mapping that gives them. */
    public boolean hasLonLat() {
        return named(() -> Footprints.of(dataset).horizontal().coordinates().hasLonLat());
    }

    /** Whether any two variables are named as the components of a wind or a current are. */
    public boolean hasVector() {
        return named(() -> !Velocity.candidates(dataset).isEmpty());
    }

    /** Its format, grid, extent, times and variables, a line each. */
    public List<String> describe() {
        return named(() -> Description.of(dataset));
    }

    /**
     * Its grid or mesh, in degrees or else in metres.
     *
     * @param window a box in those, to get only the part around it; null for all
     */
    public Footprint footprint(boolean lonLat, @Nullable Bounds window) {
        return named(() -> Footprints.of(dataset).within(lonLat, window));
    }

    /**
     * Reads a scalar around a box in x, y and t. The file must cover the box's times; for its places see
     * {@link MeasuredField#requireCovers}.
     */
    public MeasuredField scalar(Selection selection, Georeference georeference, Bounds window) {
        List<String> notes = new ArrayList<>();
        return named(() -> new FieldReader(dataset, Quantity.scalar(dataset, selection, notes::add), notes)
                .read(path, selection, georeference, window));
    }

    /** The same for a wind or a current, in m/s. */
    public MeasuredField vector(Selection selection, Georeference georeference, Bounds window) {
        List<String> notes = new ArrayList<>();
        return named(() -> new FieldReader(dataset, Quantity.vector(dataset, selection, notes::add), notes)
                .read(path, selection, georeference, window));
    }

    @Override
    public void close() {
        dataset.close();
    }

    private <T> T named(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException refusal) {
            throw new BadInputException(path + ": " + refusal.getMessage(), refusal);
        }
    }
}
