package org.worldtube.data.internal.netcdf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;

/** An open NetCDF file. Whatever is wrong with it is a {@link BadInputException} that does not name the file. */
public final class Dataset implements AutoCloseable {
    static final int MAX_VARIABLES = 10_000;

    private static final String HDF5 = "\211HDF\r\n\032\n";

    private static final int MIN_USER_BLOCK = 512;

    private final PagedFile file;
    private final Header header;
    private final Map<String, Variable> byName = new HashMap<>();
    private final Map<String, List<Variable>> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** What a file says of itself. */
    record Header(String format, Attributes attributes, List<Variable> variables) {}

    private Dataset(PagedFile file, Header header) {
        this.file = file;
        this.header = header;
        for (Variable variable : header.variables()) {
            byName.put(variable.name(), variable);
            inAnyCase
                    .computeIfAbsent(variable.name(), name -> new ArrayList<>())
                    .add(variable);
        }
    }

    /** Whether a file begins as either form does. */
    public static boolean hasSignature(Path path) {
        try (PagedFile file = new PagedFile(path)) {
            return isClassic(beginning(file, 0)) || isHdf5(file);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static Dataset open(Path path) {
        PagedFile file;
        try {
            file = new PagedFile(path);
        } catch (IOException failure) {
            throw new BadInputException(TextFiles.reason(failure), failure);
        }
        try {
            String beginning = beginning(file, 0);
            if (!isClassic(beginning) && !isHdf5(file)) {
                throw new BadInputException("it is not a NetCDF file" + likelyKind(beginning));
            }
            return new Dataset(file, isClassic(beginning) ? ClassicHeader.read(file) : Hdf5Header.read(path, file));
        } catch (BadInputException refusal) {
            file.close();
            throw refusal;
        }
    }

    /** A view that also has those variables of other open files whose names it lacks. */
    public Dataset with(Stream<Variable> others) {
        Map<String, Variable> all = new LinkedHashMap<>();
        Stream.concat(variables().stream(), others).forEach(variable -> all.putIfAbsent(variable.name(), variable));
        return new Dataset(file, new Header(format(), attributes(), List.copyOf(all.values())));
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
        List<Variable> alike = inAnyCase.getOrDefault(name, List.of());
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** What a name in an attribute of {@code from} means: a path, or the nearest in its group or above (CF 2.7). */
    public Optional<Variable> variable(String name, Variable from) {
        return name.startsWith("/") ? variable(name.substring(1)) : search(name, parent(from.name()));
    }

    /** Those that an attribute of {@code from} names, and the file has. */
    public List<Variable> named(String attribute, Variable from) {
        return from.attributes().words(attribute).stream()
                .flatMap(name -> variable(name, from).stream())
                .toList();
    }

    private Optional<Variable> search(String name, String group) {
        if (name.startsWith("../") && !group.isEmpty()) {
            return search(name.substring("../".length()), parent(group));
        }
        return group.isEmpty() ? variable(name) : variable(group + "/" + name).or(() -> search(name, parent(group)));
    }

    private static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    private static String beginning(PagedFile file, long at) {
        return new String(file.read(at, (int) Math.min(file.size() - at, HDF5.length())), StandardCharsets.ISO_8859_1);
    }

    /** Its signature may follow a user block, whose size is a power of 2. */
    private static boolean isHdf5(PagedFile file) {
        return LongStream.iterate(0, at -> at < file.size(), at -> Math.max(MIN_USER_BLOCK, 2 * at))
                .anyMatch(at -> beginning(file, at).equals(HDF5));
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
