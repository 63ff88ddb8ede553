package org.worldtube.mesh.internal.format;

import java.util.Arrays;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.ListedFields;
import org.worldtube.mesh.internal.listing.ListedFields.Support;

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

    /** Empty if there is no column. */
    double[] last() {
        return columns.length == 0 ? new double[0] : columns[columns.length - 1];
    }

    /** Adds each column as a field, whose name is the prefix and its number from 1. */
    void addTo(ListedFields fields, String prefix, Support support) {
        for (int column = 0; column < columns.length; column++) {
            Series series = Series.of(columns[column]);
            fields.add(prefix + (column + 1), support, _places -> series);
        }
    }
}
