package org.worldtube.fem.internal.direct;

import org.worldtube.fem.internal.element.Dense;

/**
 * One front's share of the factor.
 *
 * @param dofs the front's unknowns; the last of them are the pivots
 * @param rows each pivot's row up to the diagonal, as it stood when the pivot was eliminated
 * @param columns the same of its column
 */
record Pivots(int[] dofs, double[][] rows, double[][] columns) {
    void forward(double[] vector, double[] local) {
        gather(vector, local);
        for (int pivot = rows.length - 1; pivot >= 0; pivot--) {
            int place = rows[pivot].length - 1;
            RowSums.add(-local[place] / rows[pivot][place], columns[pivot], local, 0, place);
        }
        for (int place = 0; place < dofs.length; place++) {
            vector[dofs[place]] = local[place];
        }
    }

    void backward(double[] vector, double[] local) {
        gather(vector, local);
        for (double[] row : rows) {
            int place = row.length - 1;
            local[place] = (local[place] - Dense.dot(row, 0, local, 0, place)) / row[place];
            vector[dofs[place]] = local[place];
        }
    }

    private void gather(double[] vector, double[] local) {
        for (int place = 0; place < dofs.length; place++) {
            local[place] = vector[dofs[place]];
        }
    }
}
