package org.worldtube.data;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.worldtube.data.internal.field.Combined;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;

/**
 * A scalar or a vector from a NetCDF file, within the window that it was read for. It is linear between nodes and
 * between times, has bounds on any box, and needs the file no more. Threads may share one.
 */
public final class MeasuredField {
    /** @param times of its records; none if it is constant in time */
    record Facts(boolean variesInSpace, double[] times, Selection.Fill fill, String checksum, List<String> notes) {}

    private final List<Field> components;
    private final Coverage coverage;
    private final Facts facts;

    MeasuredField(List<Field> components, Coverage coverage, Facts facts) {
        this.components = components;
        this.coverage = coverage;
        this.facts = facts;
    }

    /** A vector from one part, or from the shares of its two components. Each of those ends half a cell short on two sides. */
    static MeasuredField sum(List<MeasuredField> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : of(
                        parts,
                        1,
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(part.times()))
                                .toArray(),
                        both -> new Combined(both.get(0), both.get(1), Double::sum));
    }

    static MeasuredField inTime(double[] times, List<MeasuredField> records) {
        return of(records, records.size(), times, all -> Combined.inTime(times, all));
    }

    private static MeasuredField of(
            List<MeasuredField> parts, int needed, double[] times, Function<List<Field>, Field> combination) {
        MeasuredField last = parts.get(parts.size() - 1);
        String checksums = parts.stream().map(MeasuredField::checksum).toList() + Arrays.toString(times);
        return new MeasuredField(
                IntStream.range(0, last.components.size())
                        .mapToObj(axis -> combination.apply(parts.stream()
                                .map(part -> part.components.get(axis))
                                .toList()))
                        .toList(),
                Coverage.of(parts.stream().map(part -> part.coverage).toList(), needed),
                new Facts(
                        last.variesInSpace(),
                        times,
                        last.fill(),
                        UUID.nameUUIDFromBytes(checksums.getBytes(StandardCharsets.UTF_8))
                                .toString(),
                        parts.stream()
                                .flatMap(part -> part.notes().stream())
                                .distinct()
                                .toList()));
    }

    double[] times() {
        return facts.times();
    }

    /** One, or two for a vector: to the east and the north if there is a projection, and else along x and y. */
    public List<Field> components() {
        return components;
    }

    public boolean variesInSpace() {
        return facts.variesInSpace();
    }

    public boolean variesInTime() {
        return times().length > 0;
    }

    /**
     * Checks that points of a domain, each an x and a y, lie within half a cell of the data.
     *
     * @throws BadInputException with what the file covers, and the first point that it does not
     */
    public void requireCovers(List<double[]> points) {
        points.forEach(point -> coverage.lack().apply(point).ifPresent(refusal -> {
            throw new BadInputException(refusal);
        }));
    }

    /** Whether a point lies among the nodes. Beyond them the field has the nearest value. */
    public boolean isAmongNodes(double x, double y) {
        return coverage.amongNodes().test(new double[] {x, y});
    }

    /** Whether the value at a point is, at some time, more made of {@link #fill} than of the file's values. */
    public boolean isFilledAt(double x, double y) {
        return !coverage.stored().test(new double[] {x, y});
    }

    /** What stands in for missing values. */
    public Selection.Fill fill() {
        return facts.fill();
    }

    /** Of the places, times and values that were read. It does not change with the rest of the file. */
    public String checksum() {
        return facts.checksum();
    }

    /** What a user should know about how the file was understood. */
    public List<String> notes() {
        return facts.notes();
    }
}
