package org.worldtube.adapt.internal.metric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.SingleLayer;
import org.worldtube.mesh.internal.remesh.OwnMetric;

/**
 * What is remeshed: a mesh's tetrahedra, or for a steady problem its triangles at the start. Coordinates and measures
 * are in units that make the bounding box a unit cube.
 */
final class VertexPatches {
    final Mesh mesh;
    /** 3, or 2 for triangles. */
    final int dimension;

    final double[] sides;
    /** For each simplex, its cell. */
    final int[] cells;
    /** For each simplex, its vertices. */
    final int[][] vertices;
    /** For each vertex, its simplices. A vertex at the end of a steady problem's layer has none. */
    final int[][] balls;

    final double[] measures;
    /** For each cell, the simplex that stands for it. */
    final int[] simplexOfCell;

    VertexPatches(Mesh mesh, boolean inPlane) {
        this.mesh = mesh;
        dimension = inPlane ? 2 : 3;
        sides = OwnMetric.sides(mesh.arrays());
        simplexOfCell = inPlane
                ? SingleLayer.of(mesh.arrays()).orElseThrow().triangleOfCell()
                : IntStream.range(0, mesh.cellCount()).toArray();
        cells = new int[inPlane ? mesh.cellCount() / 3 : mesh.cellCount()];
        vertices = new int[cells.length][dimension + 1];
        measures = new double[cells.length];
        int[] counts = new int[mesh.vertexCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int simplex = simplexOfCell[cell];
            measures[simplex] += mesh.volume(cell) / sides[0] / sides[1] / sides[2];
            int omitted = omittedCorner(cell);
            if (!inPlane || omitted >= 0) {
                cells[simplex] = cell;
                for (int index = 0; index <= dimension; index++) {
                    int vertex = mesh.vertex(cell, inPlane && index >= omitted ? index + 1 : index);
                    vertices[simplex][index] = vertex;
                    counts[vertex]++;
                }
            }
        }
        balls = new int[counts.length][];
        Arrays.setAll(balls, vertex -> new int[counts[vertex]]);
        for (int simplex = 0; simplex < cells.length; simplex++) {
            for (int vertex : vertices[simplex]) {
                balls[vertex][--counts[vertex]] = simplex;
            }
        }
    }

    int region(int simplex) {
        return mesh.region(cells[simplex]);
    }

    /** The corner of a cell that its simplex lacks, or -1. */
    int omittedCorner(int cell) {
        return dimension == 3 ? -1 : OwnMetric.offStart(mesh.arrays(), cell);
    }

    /** One component of the way from a vertex to another. */
    double offset(int from, int to, int axis) {
        return (mesh.coordinate(to, axis) - mesh.coordinate(from, axis)) / sides[axis];
    }

    /** Shares out an amount for each simplex equally among its vertices. */
    double[] atVertices(double[] amounts) {
        double[] shares = new double[balls.length];
        for (int simplex = 0; simplex < amounts.length; simplex++) {
            for (int vertex : vertices[simplex]) {
                shares[vertex] += amounts[simplex] / (dimension + 1);
            }
        }
        return shares;
    }
}
