package org.worldtube.output.internal.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.BadInputException;

/**
 * A VTK cell type of some degree.
 *
 * @param nodes in VTK's order, each as the steps that {@link CellView#node} takes
 */
record CellShape(int type, List<int[]> nodes) {
    private static final int[] TRIANGLE_TYPES = {5, 22, 69};
    private static final int[] TETRAHEDRON_TYPES = {10, 24, 71};
    private static final int QUADRILATERAL = 9;
    private static final int HEXAHEDRON = 12;
    private static final int LAGRANGE_QUADRILATERAL = 70;
    private static final int LAGRANGE_HEXAHEDRON = 72;

    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
    private static final int[][] FACES = {{0, 1, 3}, {2, 3, 1}, {0, 3, 2}, {0, 2, 1}};
    private static final int HIGHEST_DEGREE = 4;

    /** Corners, edges, faces and the inside. On each axis a part lies at 0, at 1, or between them. */
    private static final String QUADRILATERAL_PARTS = "000 100 110 010 -00 1-0 -10 0-0 --0";
    /** The upright edges stand in the order of file version 1.0, which VTK 9 converts to its own. */
    private static final String HEXAHEDRON_PARTS = "000 100 110 010 001 101 111 011 "
            + "-00 1-0 -10 0-0 -01 1-1 -11 0-1 00- 10- 01- 11- 0-- 1-- -0- -1- --0 --1 ---";

    static CellShape of(CellView cells) {
        int degree = cells.degree();
        return switch (cells.shape()) {
            case TRIANGLE -> simplex(TRIANGLE_TYPES, 3, degree);
            case TETRAHEDRON -> simplex(TETRAHEDRON_TYPES, 4, degree);
            case RECTANGLE -> brick(degree == 1 ? QUADRILATERAL : LAGRANGE_QUADRILATERAL, degree, QUADRILATERAL_PARTS);
            case BRICK -> brick(degree == 1 ? HEXAHEDRON : LAGRANGE_HEXAHEDRON, degree, HEXAHEDRON_PARTS);
        };
    }

    int size() {
        return nodes.size();
    }

    private static CellShape simplex(int[] types, int corners, int degree) {
        if (degree > HIGHEST_DEGREE) {
            throw new BadInputException(
                    "VTU files take triangles and tetrahedra up to degree " + HIGHEST_DEGREE + ", not " + degree);
        }
        List<int[]> barycentric = outline(corners, corners * (corners - 1) / 2, degree);
        for (int[] face : corners == 3 ? new int[][] {{0, 1, 2}} : FACES) {
            // Degree 3 has one node in a face, and degree 4 one near each of its corners.
            for (int near = 0; near < (degree - 1) * (degree - 2) / 2; near++) {
                int[] steps = new int[4];
                Arrays.stream(face).forEach(corner -> steps[corner] = 1);
                steps[face[near]] += degree - 3;
                barycentric.add(steps);
            }
        }
        if (corners == 4 && degree == 4) {
            barycentric.add(new int[] {1, 1, 1, 1});
        }
        return new CellShape(
                types[Math.min(degree, types.length) - 1],
                barycentric.stream()
                        .map(steps -> Arrays.copyOfRange(steps, 1, 4))
                        .toList());
    }

    private static List<int[]> outline(int corners, int edges, int degree) {
        List<int[]> nodes = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            int[] steps = new int[4];
            steps[corner] = degree;
            nodes.add(steps);
        }
        for (int edge = 0; edge < edges; edge++) {
            for (int step = 1; step < degree; step++) {
                int[] steps = new int[4];
                steps[EDGES[edge][0]] = degree - step;
                steps[EDGES[edge][1]] = step;
                nodes.add(steps);
            }
        }
        return nodes;
    }

    private static CellShape brick(int type, int degree, String parts) {
        List<int[]> nodes = new ArrayList<>();
        for (String part : parts.split(" ", -1)) {
            for (int k : steps(part.charAt(2), degree)) {
                for (int j : steps(part.charAt(1), degree)) {
                    for (int i : steps(part.charAt(0), degree)) {
                        nodes.add(new int[] {i, j, k});
                    }
                }
            }
        }
        return new CellShape(type, nodes);
    }

    private static int[] steps(char place, int degree) {
        return place == '-' ? IntStream.range(1, degree).toArray() : new int[] {place == '1' ? degree : 0};
    }
}
