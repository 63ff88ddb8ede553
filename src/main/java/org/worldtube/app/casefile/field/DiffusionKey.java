package org.worldtube.app.casefile.field;

import java.util.List;
import java.util.Optional;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.StateField;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.Decimals;

/** A diffusion that is given as a field, as {@code [xx, yy]} or {@code [[xx, xy], [xy, yy]]}. */
final class DiffusionKey {
    private static final String FORMS = "a field, [xx, yy] or [[xx, xy], [xy, yy]]";
    /** Two ways to write one entry differ by rounding, and so does the determinant of a singular tensor from 0. */
    private static final double ROUNDING = 1e-13;

    private DiffusionKey() {}

    /** The entries xx, xy and yy. That of xy is refused wherever the tensor is not symmetric, or is negative in some direction. */
    static List<Field> read(Value value, CaseFields fields) {
        if (!value.isList()) {
            Field isotropic = fields.coefficient(value, 0);
            return List.of(isotropic, Field.of(0), isotropic);
        }
        List<Value> rows = value.list(2, FORMS);
        if (!rows.get(0).isList() && !rows.get(1).isList()) {
            return List.of(fields.coefficient(rows.get(0), 0), Field.of(0), fields.coefficient(rows.get(1), 0));
        }
        if (rows.stream().anyMatch(row -> !row.isList() || row.list().size() != 2)) {
            throw value.expected(FORMS);
        }
        List<Value> first = rows.get(0).list();
        List<Value> second = rows.get(1).list();
        List<Field> entries = List.of(
                fields.coefficient(first.get(0), 0),
                fields.coefficient(first.get(1), Value.ANY_SIGN),
                fields.coefficient(second.get(0), Value.ANY_SIGN),
                fields.coefficient(second.get(1), 0));
        if (entries.stream().anyMatch(StateField.class::isInstance)) {
            if (!first.get(1).entry().text().equals(second.get(0).entry().text())) {
                throw value.error("depends on the solution, so xy and yx must be written alike");
            }
            return List.of(entries.get(0), entries.get(1), entries.get(3));
        }
        OffDiagonal checked = new OffDiagonal(value, entries.get(0), entries.get(1), entries.get(2), entries.get(3));
        if (entries.stream().allMatch(entry -> entry.constant().isPresent())) {
            Optional<String> fault = checked.fault(entries.get(1).at(0, 0, 0), 0, 0, 0);
            if (fault.isPresent()) {
                throw value.error(fault.get());
            }
            return List.of(entries.get(0), entries.get(1), entries.get(3));
        }
        return List.of(entries.get(0), checked, entries.get(3));
    }

    /** A field without the check that {@link #read} may have put around it. */
    static Field bare(Field field) {
        return field instanceof OffDiagonal checked ? checked.xy() : field;
    }

    private record OffDiagonal(Value value, Field xx, Field xy, Field yx, Field yy) implements Field {
        @Override
        public double at(double x, double y, double t) {
            double entry = xy.at(x, y, t);
            Optional<String> fault = fault(entry, x, y, t);
            if (fault.isPresent()) {
                throw value.error("at x = " + Decimals.rounded(x, 8) + ", y = " + Decimals.rounded(y, 8) + ", t = "
                        + Decimals.rounded(t, 8) + " it " + fault.get());
            }
            return entry;
        }

        @Override
        public Optional<Range> range(Bounds box) {
            return xy.range(box);
        }

        @Override
        public List<Field> jumpIndicators() {
            return xy.jumpIndicators();
        }

        Optional<String> fault(double above, double x, double y, double t) {
            double alongX = xx.at(x, y, t);
            double alongY = yy.at(x, y, t);
            double below = yx.at(x, y, t);
            if (Math.abs(above - below) > ROUNDING * (alongX + alongY)) {
                return Optional.of(
                        "is not symmetric: xy is " + Decimals.exact(above) + ", and yx is " + Decimals.exact(below));
            }
            double least = (alongX + alongY) / 2 - Math.hypot((alongX - alongY) / 2, above);
            return Math.abs(above) > (1 + ROUNDING) * Math.sqrt(alongX) * Math.sqrt(alongY)
                    ? Optional.of("is negative in one direction, with the eigenvalue " + Decimals.rounded(least, 6)
                            + "; xy^2 must be at most xx*yy")
                    : Optional.empty();
        }
    }
}
