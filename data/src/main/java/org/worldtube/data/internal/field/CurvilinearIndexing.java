package org.worldtube.data.internal.field;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;

/** A grid whose nodes lie anywhere. Its column and its row are two fields on the triangles that halve its cells. */
final class CurvilinearIndexing implements GridIndexing {
    private final LinearTriangles triangles;
    private final int columns;
    private final List<Snapshot> columnAndRow = new ArrayList<>();

    /** Cells that have a corner at NaN are left out. */
    CurvilinearIndexing(int columns, double[] x, double[] y) {
        this.columns = columns;
        int[] corners = IntStream.range(0, x.length - columns)
                .filter(node -> node % columns + 1 < columns)
                .filter(node -> !Double.isNaN(x[node] + x[node + 1] + x[node + columns] + x[node + columns + 1]))
                .flatMap(node ->
                        IntStream.of(node, node + 1, node + columns + 1, node, node + columns + 1, node + columns))
                .toArray();
        triangles = new LinearTriangles(x, y, corners);
        for (IntUnaryOperator index : List.<IntUnaryOperator>of(node -> node % columns, node -> node / columns)) {
            double[] values =
                    IntStream.range(0, x.length).map(index).asDoubleStream().toArray();
            double[] summary = triangles.summary(values);
            DoubleBuffer record = DoubleBuffer.allocate(values.length + summary.length)
                    .put(values)
                    .put(summary);
            columnAndRow.add(new Snapshot(record, record, 0, 0, values.length));
        }
    }

    @Override
    public void place(double x, double y, Stencil stencil) {
        triangles.locate(x, y, stencil);
        stencil.column = 0;
        stencil.row = 0;
        for (int corner = 0; corner < 3; corner++) {
            int row = stencil.nodes[corner] / columns;
            stencil.column += stencil.weights[corner] * (stencil.nodes[corner] - row * columns);
            stencil.row += stencil.weights[corner] * row;
        }
    }

    @Override
    public Bounds indices(Bounds box) {
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        DoubleSummaryStatistics up = new DoubleSummaryStatistics();
        triangles.enclose(box, columnAndRow.subList(0, 1), across);
        triangles.enclose(box, columnAndRow.subList(1, 2), up);
        return new Bounds(across.getMin(), across.getMax(), up.getMin(), up.getMax(), 0, 0);
    }

    @Override
    public boolean reaches(double x, double y, double cells) {
        return triangles.reaches(x, y, cells);
    }
}
