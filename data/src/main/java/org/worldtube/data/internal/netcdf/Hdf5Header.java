package org.worldtube.data.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.TextFiles;
import org.worldtube.support.internal.Excerpts;

/** The variables of a NetCDF-4 file, which is an HDF5 file whose dimensions are dimension scales. jHDF parses it. */
final class Hdf5Header {
    private record Listed(DatasetBase dataset, List<Attribute> stored, Attributes attributes) {}

    /** Groups count as variables, so that a cycle of them ends. */
    private int nodes;

    private final HdfFile hdf;
    private final List<Listed> datasets = new ArrayList<>();
    private final Map<Long, String> dimensionsByAddress = new HashMap<>();
    private final Map<Double, String> dimensionsByNumber = new HashMap<>();

    private Hdf5Header(HdfFile hdf) {
        this.hdf = hdf;
    }

    static Dataset.Header read(Path path, PagedFile file) {
        return guarded(() -> {
            try (FileChannel channel = FileChannel.open(path)) {
                HdfFile hdf = new HdfFile(channel);
                file.require(0, hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress());
                file.skip(hdf.getUserBlockSize());
                return new Hdf5Header(hdf).header(new Hdf5Storage(file));
            } catch (IOException failure) {
                throw new BadInputException(TextFiles.reason(failure), failure);
            }
        });
    }

    /**
     * jHDF trusts the sizes and addresses that it reads, so damage may end in any exception, or use up the stack or the
     * heap. No bound on its reads prevents that: it also sizes arrays by counts, as in an index of chunks.
     */
    static <T> T guarded(Supplier<T> parsing) {
        try {
            return parsing.get();
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            throw new BadInputException(
                    "it is truncated or damaged, or uses a part of HDF5 that is not read: "
                            + Excerpts.quoted(Objects.requireNonNullElse(failure.getMessage(), "no cause is known")),
                    failure);
        }
    }

    private Dataset.Header header(Hdf5Storage storage) {
        collect("", ObjectHeader.readObjectHeader(hdf.getHdfBackingStorage(), hdf.getAddress()));
        List<Variable> variables = new ArrayList<>();
        for (Listed listed : datasets) {
            DatasetBase dataset = listed.dataset();
            Attributes attributes = listed.attributes();
            NumberType type = type(dataset.getDataType());
            if (type != null && !attributes.text("NAME").startsWith("This is a netCDF dimension but not")) {
                int[] shape = dataset.getDimensions();
                if (shape.length > Variable.MAX_DIMENSIONS
                        || Arrays.stream(shape).anyMatch(length -> length < 0)) {
                    throw PagedFile.damaged(Excerpts.quoted(name(dataset)) + " has dimensions that it cannot have");
                }
                double fill = unwritten(listed, type);
                variables.add(new Variable(
                        name(dataset), dimensions(listed), shape, type, attributes, storage.of(dataset, type, fill)));
            }
        }
        variables.sort(Comparator.comparing(Variable::name));
        return new Dataset.Header("NetCDF-4", attributes(stored(hdf)), variables);
    }

    /** What was never written has the dataset's own fill value. NetCDF's default for that means "missing". */
    private static double unwritten(Listed listed, NumberType type) {
        double missing = listed.attributes().number("_FillValue", type.defaultFill());
        return type != NumberType.CHAR
                        && listed.dataset().getFillValue() instanceof Number own
                        && !type.isDefaultFill(own.doubleValue())
                ? own.doubleValue()
                : missing;
    }

    private void collect(String path, ObjectHeader group) {
        HdfBackingStorage file = hdf.getHdfBackingStorage();
        Hdf5Group.members(group, file).forEach((name, address) -> {
            if (++nodes > Dataset.MAX_VARIABLES) {
                throw new BadInputException(
                        "it has more variables and groups than the limit of " + Dataset.MAX_VARIABLES);
            }
            Hdf5Group.header(address, file).ifPresent(member -> {
                if (member.hasMessageOfType(DataSpaceMessage.class)) {
                    add((DatasetBase) DatasetLoader.createDataset(file, member, path + name, hdf));
                } else {
                    collect(path + name + "/", member);
                }
            });
        });
    }

    private void add(DatasetBase dataset) {
        List<Attribute> stored = stored(dataset);
        Attributes attributes = attributes(stored);
        datasets.add(new Listed(dataset, stored, attributes));
        if (attributes.text("CLASS").equals("DIMENSION_SCALE")) {
            dimensionsByAddress.put(dataset.getAddress(), name(dataset));
            dimensionsByNumber.put(attributes.number("_Netcdf4Dimid", -1), name(dataset));
        }
    }

    private List<String> dimensions(Listed listed) {
        DatasetBase dataset = listed.dataset();
        Object[] scales = listed.stored().stream()
                .filter(attribute -> attribute.getName().equals("DIMENSION_LIST"))
                .map(attribute -> (Object[]) attribute.getData())
                .findAny()
                .orElse(new Object[0]);
        double[] numbers = listed.attributes().numbers("_Netcdf4Coordinates");
        List<String> names = new ArrayList<>();
        for (int axis = 0; axis < dataset.getDimensions().length; axis++) {
            String name;
            if (axis < scales.length && scales[axis] instanceof long[] attached && attached.length > 0) {
                name = dimensionsByAddress.get(attached[0]);
            } else if (axis == 0 && dimensionsByAddress.containsKey(dataset.getAddress())) {
                name = name(dataset);
            } else {
                name = axis < numbers.length ? dimensionsByNumber.get(numbers[axis]) : null;
            }
            names.add(name == null ? "unnamed " + axis + " of " + name(dataset) : name);
        }
        return names;
    }

    /** A variable that has a dimension's name, and is not its coordinate, is stored with a prefix. */
    private static String name(Node node) {
        return node.getName().replace("_nc4_non_coord_", "");
    }

    private List<Attribute> stored(Node node) {
        return Hdf5Attributes.of(node, hdf.getHdfBackingStorage());
    }

    private static Attributes attributes(List<Attribute> stored) {
        Attributes attributes = new Attributes();
        for (Attribute attribute : stored) {
            Class<?> kind = attribute.getDataType().getJavaType();
            NumberType type = type(attribute.getDataType());
            if (attribute.isEmpty() || attribute.getDimensions().length > 1) {
                continue;
            }
            if (kind == String.class) {
                Object data = attribute.getData();
                attributes.put(
                        attribute.getName(), data instanceof String[] texts ? String.join(" ", texts) : (String) data);
            } else if (type != null) {
                double[] values = Arrays.stream(Utils.flatten(attribute.getData()))
                        .mapToDouble(number -> ((Number) number).doubleValue())
                        .toArray();
                attributes.put(attribute.getName(), values, type.isFloating());
            }
        }
        return attributes;
    }

    /** Null for strings, structures and the like, which no field is made of. */
    private static @Nullable NumberType type(DataType type) {
        if (type instanceof FixedPoint whole) {
            return switch (type.getSize()) {
                case 1 -> whole.isSigned() ? NumberType.BYTE : NumberType.UBYTE;
                case 2 -> whole.isSigned() ? NumberType.SHORT : NumberType.USHORT;
                case 4 -> whole.isSigned() ? NumberType.INT : NumberType.UINT;
                case 8 -> whole.isSigned() ? NumberType.INT64 : NumberType.UINT64;
                default -> null;
            };
        }
        if (type instanceof FloatingPoint) {
            return type.getSize() == 4 ? NumberType.FLOAT : type.getSize() == 8 ? NumberType.DOUBLE : null;
        }
        return type instanceof StringData && type.getSize() == 1 ? NumberType.CHAR : null;
    }
}
