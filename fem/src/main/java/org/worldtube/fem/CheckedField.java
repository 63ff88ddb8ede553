package org.worldtube.fem;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** A field that refuses values which are not finite or lie below {@code least}, and says where it met them. */
record CheckedField(String name, Field field, double least) implements Field {
    static Field finite(String name, Field field) {
        return of(name, field, -Double.MAX_VALUE);
    }

    static Field nonNegative(String name, Field field) {
        return of(name, field, 0);
    }

    static Field of(String name, Field field, double least) {
        if (field instanceof StateField) {
            throw new BadInputException(
                    name + " cannot depend on phi; only the reaction, the velocity and the diffusion can");
        }
        CheckedField checked = new CheckedField(name, field, least);
        return field.constant().isPresent() ? Field.of(checked.at(0, 0, 0)) : checked;
    }

    @Override
    public double at(double x, double y, double t) {
        double value = field.at(x, y, t);
        if (value >= least && value <= Double.MAX_VALUE) {
            return value;
        }
        throw new BadInputException(String.format(
                Locale.ROOT,
                "%s is %g at x = %g, y = %g, t = %g, but must be %s",
                name,
                value,
                x,
                y,
                t,
                !Double.isFinite(value) ? "finite" : least > 0 ? "above 0" : "at least 0"));
    }

    @Override
    public double atOrNaN(double x, double y, double t) {
        double value = field.atOrNaN(x, y, t);
        return value >= least && value <= Double.MAX_VALUE ? value : Double.NaN;
    }

    @Override
    public OptionalDouble constant() {
        return field.constant();
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return field.range(box);
    }

    @Override
    public boolean isSmooth() {
        return field.isSmooth();
    }

    @Override
    public List<Field> jumpIndicators() {
        return field.jumpIndicators();
    }
}
