package org.worldtube.fem;

import java.util.Optional;
import java.util.OptionalDouble;
import org.worldtube.mesh.Bounds;

record ConstantField(double value) implements Field {
    @Override
    public double at(double x, double y, double t) {
        return value;
    }

    @Override
    public OptionalDouble constant() {
        return OptionalDouble.of(value);
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return Optional.of(new Range(value, value));
    }
}
