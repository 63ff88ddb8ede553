package org.worldtube.fem;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.worldtube.mesh.Bounds;

/**
 * A source that depends on which regions overlap in a cell, as a manufactured one does.
 *
 * @param elsewhere the source in cells of no {@link Problem.Builder#region}
 * @param inRegions that in other cells, from the names of their regions; {@link Problem#in} asks for it each time
 */
public record RegionalField(Field elsewhere, Function<List<String>, Field> inRegions) implements Field {
    @Override
    public double at(double x, double y, double t) {
        return elsewhere.at(x, y, t);
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return elsewhere.range(box);
    }

    @Override
    public boolean isSmooth() {
        return elsewhere.isSmooth();
    }

    @Override
    public List<Field> jumpIndicators() {
        return elsewhere.jumpIndicators();
    }
}
