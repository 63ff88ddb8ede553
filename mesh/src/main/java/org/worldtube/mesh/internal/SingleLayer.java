package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.Optional;

/**
 * A mesh seen as one layer of upright prisms, each of three cells.
 *
 * @param base the triangles under the prisms, in the order of their first cells
 * @param triangleOfCell the triangle under each cell
 * @param baseVertices for each vertex of the mesh, the vertex of the base under it. The two banks of a slit stay apart
 */
public record SingleLayer(Triangles base, int[] triangleOfCell, int[] baseVertices) {
    private static final int UNKNOWN = Integer.MIN_VALUE;

    /** Empty unless the mesh is such a layer, with one region for each prism and one patch for each of its walls. */
    public static Optional<SingleLayer> of(MeshArrays mesh) {
        return baseVertices(mesh).flatMap(baseVertices -> gather(mesh, baseVertices));
    }

    /** Refines the triangles under the cells, and extrudes again. A cell's parent lies in the prism that held it. */
    public MeshArrays refined(int[] cells, boolean onlyBisect, double start, double end, Periodicity periodicity) {
        int[] cellOfTriangle = new int[base.count()];
        for (int cell = 0; cell < triangleOfCell.length; cell++) {
            cellOfTriangle[triangleOfCell[cell]] = cell;
        }
        RedGreenBlue.Refined finer = RedGreenBlue.refine(
                base, Arrays.stream(cells).map(cell -> triangleOfCell[cell]).toArray(), onlyBisect, periodicity);
        MeshArrays layer = Extrusion.of(finer.triangles(), start, end, 1);
        int[] parents = new int[layer.cellCount()];
        Arrays.setAll(parents, cell -> cellOfTriangle[finer.parents()[cell / Extrusion.CELLS_PER_PRISM]]);
        return new MeshArrays(
                layer.coordinates(), layer.cells(), layer.faceTags(), layer.marks(), parents, layer.regions());
    }

    /** Numbers the vertices of the start, and gives each of the end the number at the foot of its upright edge. */
    private static Optional<int[]> baseVertices(MeshArrays mesh) {
        double[] at = mesh.coordinates();
        double[] extent = mesh.extent();
        double start = extent[4];
        double end = extent[5];
        int[] numbers = new int[mesh.vertexCount()];
        int count = 0;
        for (int vertex = 0; vertex < numbers.length; vertex++) {
            double time = at[3 * vertex + 2];
            if (time != start && time != end) {
                return Optional.empty();
            }
            numbers[vertex] = time == start ? count++ : UNKNOWN;
        }
        for (int index = 0; index < mesh.cells().length; index++) {
            int head = mesh.cells()[index];
            for (int corner = 0; corner < 4 && at[3 * head + 2] == end; corner++) {
                int foot = mesh.cells()[index - index % 4 + corner];
                if (foot != head && at[3 * foot] == at[3 * head] && at[3 * foot + 1] == at[3 * head + 1]) {
                    numbers[head] = numbers[foot];
                }
            }
        }
        boolean paired = 2 * count == numbers.length && Arrays.stream(numbers).allMatch(number -> number != UNKNOWN);
        return paired ? Optional.of(numbers) : Optional.empty();
    }

    private static Optional<SingleLayer> gather(MeshArrays mesh, int[] baseVertices) {
        int count = mesh.cellCount() / Extrusion.CELLS_PER_PRISM;
        Triangles base = new Triangles(
                new double[3 * (baseVertices.length / 2)], new int[3 * count], unknown(3 * count), unknown(count));
        for (int vertex = 0; vertex < baseVertices.length; vertex++) {
            System.arraycopy(mesh.coordinates(), 3 * vertex, base.coordinates(), 3 * baseVertices[vertex], 2);
        }
        int[] triangleOfCell = new int[mesh.cellCount()];
        // An edge has one triangle on its left. The table forgets directions, so an end is shifted past all vertices.
        EdgeTable leftOfEdge = new EdgeTable();
        int found = 0;
        int[] shadow = new int[4];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int corner = 0; corner < 4; corner++) {
                shadow[corner] = baseVertices[mesh.cells()[4 * cell + corner]];
            }
            int[] corners = triangleOf(shadow, base.coordinates());
            if (corners.length != 3) {
                return Optional.empty();
            }
            int triangle = leftOfEdge.number(corners[0], base.vertexCount() + corners[1], found);
            if (triangle == count || !agree(base.regions(), triangle, mesh.regions()[cell])) {
                return Optional.empty();
            }
            found = Math.max(found, triangle + 1);
            triangleOfCell[cell] = triangle;
            System.arraycopy(corners, 0, base.corners(), 3 * triangle, 3);
            for (int side = 0; side < 3; side++) {
                int opposite = onlyPlaceOf(corners[side], shadow);
                if (opposite >= 0
                        && !agree(base.edgeTags(), 3 * triangle + side, mesh.faceTags()[4 * cell + opposite])) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new SingleLayer(base, triangleOfCell, baseVertices));
    }

    /** The distinct vertices: the least first, and anticlockwise if they are three. */
    private static int[] triangleOf(int[] shadow, double[] at) {
        int[] sorted = shadow.clone();
        Arrays.sort(sorted);
        if (sorted[0] != sorted[1] && sorted[1] != sorted[2] && sorted[2] != sorted[3]) {
            return sorted;
        }
        int a = sorted[0];
        int b = sorted[1] == a ? sorted[2] : sorted[1];
        int c = sorted[3];
        boolean anticlockwise = (at[3 * b] - at[3 * a]) * (at[3 * c + 1] - at[3 * a + 1])
                > (at[3 * c] - at[3 * a]) * (at[3 * b + 1] - at[3 * a + 1]);
        return anticlockwise ? new int[] {a, b, c} : new int[] {a, c, b};
    }

    /** -1 for the vertex under the upright edge, which occurs twice. The faces opposite the others are upright. */
    private static int onlyPlaceOf(int vertex, int[] shadow) {
        int place = -1;
        for (int corner = 0; corner < 4; corner++) {
            if (shadow[corner] == vertex) {
                if (place >= 0) {
                    return -1;
                }
                place = corner;
            }
        }
        return place;
    }

    /** Stores a value, and tells whether it is the first there or the same as before. */
    private static boolean agree(int[] values, int index, int value) {
        boolean agrees = values[index] == UNKNOWN || values[index] == value;
        values[index] = value;
        return agrees;
    }

    private static int[] unknown(int length) {
        int[] values = new int[length];
        Arrays.fill(values, UNKNOWN);
        return values;
    }
}
