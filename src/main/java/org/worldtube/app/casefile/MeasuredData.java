package org.worldtube.app.casefile;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.app.text.Decimals;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.PointData;
import org.worldtube.mesh.internal.geometry.Points;
import org.worldtube.mesh.internal.measured.CellTree;
import org.worldtube.mesh.internal.measured.Interpolant;

/** The point data of the domain file, as fields of the problem. */
final class MeasuredData {
    private final CellMesh mesh;
    private final CellTree tree;

    MeasuredData(CellMesh mesh) {
        this.mesh = mesh;
        tree = new CellTree(mesh);
    }

    /** A scalar, or a wind. Files give a wind a third component, which is left out. */
    List<Field> fields(Value name, int components, double least) {
        String known = Spelling.match(name.text(), mesh.fields().keySet())
                .orElseThrow(() -> name.error(Spelling.unknown(
                        "point data", name.text(), mesh.fields().keySet())));
        PointData data = name.blame(Objects.requireNonNull(mesh.fields().get(known)));
        if (data.components() != components && !(components == 2 && data.components() == 3)) {
            throw name.error("needs " + (components == 1 ? "1 component" : "2 or 3 components") + ", but "
                    + Spelling.quoted(known) + " has " + data.components());
        }
        for (double[] values : data.values()) {
            for (int index = 0; index < values.length; index++) {
                double value = values[index];
                if (index % data.components() < components && !(value >= least && Double.isFinite(value))) {
                    throw name.error(Spelling.quoted(known)
                            + (Double.isNaN(value) ? " has no value" : " is " + Decimals.exact(value))
                            + " at " + Points.describe(mesh.dimension(), mesh.coordinates(), index / data.components())
                            + ", but must be "
                            + (Double.isFinite(value) ? "at least " + Decimals.exact(least) : "finite"));
                }
            }
        }
        return IntStream.range(0, components)
                .<Field>mapToObj(component -> new Measured(new Interpolant(tree, data, component)))
                .toList();
    }

    private record Measured(Interpolant values) implements Field {
        @Override
        public double at(double x, double y, double t) {
            return values.at(x, y, t);
        }

        @Override
        public Optional<Range> range(Bounds box) {
            DoubleSummaryStatistics range = values.range(box);
            return Optional.of(new Range(range.getMin(), range.getMax()));
        }
    }
}
