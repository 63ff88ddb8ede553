package org.worldtube.fem.internal.form;

/** One cell's part of S, of Z and of the load. The matrices are row-major, with a row for each shape function of λ. A square system has no S. */
public record CellSystem(double[] s, double[] z, double[] load) {
    static CellSystem of(BrokenTables tables) {
        int lambdas = tables.lambda().size();
        return new CellSystem(
                new double[tables.isSquare() ? 0 : lambdas * lambdas],
                new double[lambdas * tables.phi().size()],
                new double[lambdas]);
    }
}
