package org.worldtube.data.internal.netcdf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** An open NetCDF file. Whatever is wrong with it is a {@link BadInputException} that does not name the file. */
public final class Dataset implements AutoCloseable {
    static final int MOST_VARIABLES = 10_000;

    private static final String HDF5 = "\211HDF\r\n\032\n";

    private final Bytes file;
    private final Header header;
    private final Map<String, Variable> byName = new HashMap<>();

    /** What a file says of itself. */
    record Header(String format, Attributes attributes, List<Variable> variables) {}

    private Dataset(Bytes file, Header header) {
        this.file = file;
        this.header = header;
        header.variables().forEach(variable -> byName.put(variable.name(), variable));
    }

    /** Whether a file begins as either form does. */
    public static boolean hasSignature(Path path) {
        try (Bytes file = new Bytes(path)) {
            return isClassic(beginning(file)) || beginning(file).equals(HDF5);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static Dataset open(Path path) {
        Bytes file;
        try {
            file = new Bytes(path);
        } catch (IOException failure) {
            throw new BadInputException(TextFiles.reason(failure), failure);
        }
        try {
            String beginning = beginning(file);
            if (!isClassic(beginning) && !beginning.equals(HDF5)) {
                throw new BadInputException("it is not a NetCDF file" + likelyKind(beginning));
            }
            return new Dataset(file, isClassic(beginning) ? ClassicHeader.read(file) : Hdf5Header.read(path, file));
        } catch (BadInputException refusal) {
            file.close();
            throw refusal;
        }
    }

    public String format() {
        return header.format();
    }

    public Attributes attributes() {
        return header.attributes();
    }

    /** Those of numbers or characters. One in a group has the group's path before its name. */
    public List<Variable> variables() {
        return header.variables();
    }

    /** The variable of this name, or else the only one that differs from it in letter case alone. */
    public Optional<Variable> variable(String name) {
        if (byName.containsKey(name)) {
            return Optional.of(byName.get(name));
        }
        List<Variable> alike = variables().stream()
                .filter(variable -> variable.name().equalsIgnoreCase(name))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static String beginning(Bytes file) {
        return new String(file.read(0, (int) Math.min(file.size(), HDF5.length())), StandardCharsets.ISO_8859_1);
    }

    private static boolean isClassic(String beginning) {
        return beginning.startsWith("CDF\1") || beginning.startsWith("CDF\2") || beginning.startsWith("CDF\5");
    }

    /** What downloads that are named .nc often turn out to be. */
    private static String likelyKind(String beginning) {
        if (beginning.startsWith("GRIB")) {
            return ", but GRIB, which is not read; convert it, as with cdo -f nc copy";
        }
        if (beginning.startsWith("PK") || beginning.startsWith("\037\213")) {
            return ", but a zip or gzip archive; unpack it";
        }
        return beginning.isEmpty() ? ": it is empty" : beginning.startsWith("<") ? ", but a web page or XML" : "";
    }

    @Override
    public void close() {
        file.close();
    }
}
