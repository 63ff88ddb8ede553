package org.worldtube.fem.internal.data;

import org.worldtube.fem.internal.element.Dense;

/**
 * A part of a simplex, made by halving all edges again and again.
 *
 * @param corners in the simplex's barycentric coordinates
 * @param share of the simplex's measure
 */
record Piece(double[][] corners, double share) {
    /** Each pair of digits is the midpoint of two corners; the order for tetrahedra is Bey's (1995). */
    private static final int[][] CHILDREN_OF_TETRAHEDRON = {
        {0, 1, 2, 3}, {1, 11, 12, 13}, {2, 12, 22, 23}, {3, 13, 23, 33},
        {1, 2, 3, 13}, {1, 2, 12, 13}, {2, 3, 13, 23}, {2, 12, 13, 23}
    };

    private static final int[][] CHILDREN_OF_TRIANGLE = {{0, 1, 2}, {1, 11, 12}, {2, 12, 22}, {1, 2, 12}};

    private static final int[][] CHILDREN_OF_SEGMENT = {{0, 1}, {1, 11}};

    static Piece whole(int cornerCount) {
        double[][] corners = new double[cornerCount][4];
        for (int corner = 0; corner < cornerCount; corner++) {
            corners[corner][corner] = 1;
        }
        return new Piece(corners, 1);
    }

    Piece[] children() {
        int[][] table =
                switch (corners.length) {
                    case 2 -> CHILDREN_OF_SEGMENT;
                    case 3 -> CHILDREN_OF_TRIANGLE;
                    default -> CHILDREN_OF_TETRAHEDRON;
                };
        Piece[] children = new Piece[table.length];
        for (int child = 0; child < table.length; child++) {
            double[][] middles = new double[corners.length][4];
            for (int corner = 0; corner < corners.length; corner++) {
                Dense.add(0.5, corners[table[child][corner] / 10], middles[corner]);
                Dense.add(0.5, corners[table[child][corner] % 10], middles[corner]);
            }
            children[child] = new Piece(middles, share / table.length);
        }
        return children;
    }

    /** The simplex's barycentric coordinates of a point given in this piece's. */
    double[] inSimplex(double[] barycentric) {
        double[] point = new double[4];
        for (int k = 0; k < 4; k++) {
            double sum = 0;
            for (int corner = 0; corner < corners.length; corner++) {
                sum += barycentric[corner] * corners[corner][k];
            }
            point[k] = sum;
        }
        return point;
    }
}
