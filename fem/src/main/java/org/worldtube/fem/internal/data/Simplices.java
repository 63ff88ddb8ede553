package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.MeshArrays;

/**
 * Some cells of a grid, or some of its boundary faces, to integrate over.
 *
 * @param corners as many as a cell of the grid has, or one fewer for faces
 * @param faces four times the cell plus, for a face, the opposite corner; ascending
 */
public record Simplices(Grid grid, int corners, int[] faces) {

    public static Simplices cells(Grid grid) {
        int[] places = new int[grid.mesh().cellCount()];
        Arrays.setAll(places, cell -> 4 * cell);
        return new Simplices(grid, grid.corners(), places);
    }

    public static Simplices faces(Mesh mesh, IntPredicate tagged) {
        return faces(Grid.of(mesh), tagged);
    }

    /** The faces whose {@link Mesh#faceTag} passes the test. */
    public static Simplices faces(Grid grid, IntPredicate tagged) {
        int[] tags = grid.mesh().arrays().faceTags();
        IntStream.Builder faces = IntStream.builder();
        for (int face = 0; face < tags.length; face++) {
            if (tags[face] != Mesh.INTERIOR && face % 4 < grid.corners() && tagged.test(tags[face])) {
                faces.add(face);
            }
        }
        return new Simplices(grid, grid.corners() - 1, faces.build().toArray());
    }

    public Mesh mesh() {
        return grid.mesh();
    }

    public int count() {
        return faces.length;
    }

    public int cell(int simplex) {
        return faces[simplex] / 4;
    }

    /** The barycentric coordinates in its tetrahedron of a node of a face. */
    public double[] inCell(int face, LagrangeElement onFace, int node) {
        double[] point = new double[4];
        for (int k = 0; k < 3; k++) {
            point[CellGeometry.faceCorner(faces[face] % 4, k)] = (double) onFace.steps(node, k) / onFace.degree();
        }
        return point;
    }

    /** The measure of a simplex, in {@code Scales}; moves {@code geometry} to its cell. */
    public double measure(int simplex, CellGeometry geometry) {
        geometry.moveTo(cell(simplex));
        return areCells() ? geometry.volume() : geometry.area(faces[simplex] % 4);
    }

    /** The number of the face opposite a corner of a cell; negative if it is not among these. */
    int indexOf(int cell, int corner) {
        return Arrays.binarySearch(faces, 4 * cell + corner);
    }

    /** The {@link Mesh#faceTag} of a face. */
    int tag(int simplex) {
        return mesh().arrays().faceTags()[faces[simplex]];
    }

    /** Those whose cell is in a region. */
    Simplices inRegion(int region) {
        return select(IntStream.range(0, count()).filter(simplex -> mesh().region(cell(simplex)) == region));
    }

    /** Those with these ascending numbers. */
    Simplices select(IntStream numbers) {
        return new Simplices(
                grid, corners, numbers.map(simplex -> faces[simplex]).toArray());
    }

    /** For each face of constant time, the mass that each shape function stands for, in the user's units. */
    public double[][] nodalMasses(Equation equation, LagrangeElement element, int exactness) {
        ShapeTable table = new ShapeTable(element, Quadrature.of(3, exactness));
        Quadrature[] onFaces = new Quadrature[4];
        Arrays.setAll(onFaces, corner -> table.rule().onFace(4, corner));
        CellGeometry geometry = new CellGeometry(grid);
        Coefficients at = equation.newCoefficients();
        double[][] masses = new double[count()][element.size()];
        for (int face = 0; face < count(); face++) {
            double area = measure(face, geometry) * equation.massUnit();
            for (int point = 0; point < table.rule().size(); point++) {
                at.moveTo(geometry, onFaces[faces[face] % 4].points()[point]);
                Dense.add(area * table.rule().weights()[point] * at.storage(), table.values(point), masses[face]);
            }
        }
        return masses;
    }

    /** A box around all of them, which stays the same as they are refined. */
    Bounds bounds() {
        if (corners == 4) {
            return mesh().bounds();
        }
        double[] all = new double[3 * corners * count()];
        double[] own = new double[3 * corners];
        for (int simplex = 0; simplex < count(); simplex++) {
            coordinates(simplex, own);
            System.arraycopy(own, 0, all, simplex * own.length, own.length);
        }
        return box(all, corners * count());
    }

    /** The box around one of them. */
    Bounds box(int simplex) {
        double[] own = new double[3 * corners];
        coordinates(simplex, own);
        return box(own, corners);
    }

    /** The box around the first so many points. */
    static Bounds box(double[] points, int count) {
        double[] extent = MeshArrays.extent(Arrays.copyOf(points, 3 * count));
        return new Bounds(extent[0], extent[1], extent[2], extent[3], extent[4], extent[5]);
    }

    /** Writes x, y and t of each corner, in the user's units. */
    public void coordinates(int simplex, double[] coordinates) {
        gather(simplex, mesh().arrays().coordinates(), coordinates);
    }

    /** The same before any bending to curves, where the meshes of all slabs fill one polygon. */
    public void straightCoordinates(int simplex, double[] coordinates) {
        gather(simplex, mesh().straight().coordinates(), coordinates);
    }

    private void gather(int simplex, double[] points, double[] coordinates) {
        for (int k = 0; k < corners; k++) {
            int corner = areCells() ? k : CellGeometry.faceCorner(grid.corners(), faces[simplex] % 4, k);
            int vertex = mesh().vertex(cell(simplex), corner);
            System.arraycopy(points, 3 * vertex, coordinates, 3 * k, 3);
        }
    }

    private boolean areCells() {
        return corners == grid.corners();
    }
}
