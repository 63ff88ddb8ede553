package org.worldtube.mesh.internal.format;

import java.util.Arrays;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.format.input.Tokenizer;

/** The numbers that follow each vertex or cell in the files of Triangle and TetGen. One that a line lacks is NaN. */
final class AttributeColumns {
    /** Further ones are passed over, so that a header cannot ask for much memory. */
    private static final int MAX_KEPT = 16;

    private final int announced;
    private final double[][] columns;

    AttributeColumns(int announced, int rows) {
        this.announced = announced;
        columns = new double[Math.max(0, Math.min(MAX_KEPT, announced))][rows];
        Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    }

    void read(Tokenizer input, int row) {
        for (int column = 0; column < announced && input.hasWord(); column++) {
            double value = input.real("an attribute");
            if (column < columns.length) {
                columns[column][row] = value;
            }
        }
    }

    int count() {
        return columns.length;
    }

    double[] column(int column) {
        return columns[column];
    }

    Series series(int column) {
        return Series.of(columns[column]);
    }
}
