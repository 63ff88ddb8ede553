package org.worldtube.natives.tetgen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.EdgeTable;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.CellTree;
import org.worldtube.mesh.internal.domain.FacetSurface;

/** The surface of a planar domain that stands still from t = 0 on. */
final class Prism {
    private Prism() {}

    /** One facet for each wall and each interface of the triangles, and a bottom and a top with the given points in their holes. */
    static FacetSurface over(CellMesh planar, double[] holes, double endTime) {
        int count = planar.vertexCount();
        double[] coordinates = Arrays.copyOf(planar.coordinates(), 6 * count);
        System.arraycopy(atTime(planar.coordinates(), endTime), 0, coordinates, 3 * count, 3 * count);
        List<FacetSurface.Facet> facets = new ArrayList<>();
        List<int[]> bottom = new ArrayList<>();
        List<int[]> top = new ArrayList<>();
        List<List<String>> patches = new ArrayList<>(planar.patches());
        int unnamed = patches.size();
        patches.add(List.of());
        EdgeTable firstRegions = new EdgeTable();
        for (int face = 0; face < planar.faceTags().length; face++) {
            int a = planar.cells()[face - face % 3 + (face + 1) % 3];
            int b = planar.cells()[face - face % 3 + (face + 2) % 3];
            int region = planar.cellRegions()[face / 3];
            int tag = planar.faceTags()[face];
            if (tag >= 0 || firstRegions.number(a, b, region) != region) {
                bottom.add(new int[] {a, b});
                top.add(new int[] {a + count, b + count});
                facets.add(new FacetSurface.Facet(
                        List.of(new int[] {a, b, b + count, a + count}), new double[0], tag >= 0 ? tag : unnamed, 0));
            }
        }
        facets.add(new FacetSurface.Facet(bottom, holes, unnamed, 0));
        facets.add(new FacetSurface.Facet(top, atTime(holes, endTime), unnamed, 0));
        return new FacetSurface(coordinates, facets, patches, new double[0], List.of());
    }

    /** The cells that fill the prism, each in the region of the triangle under its centre. */
    static CellMesh withRegionsOf(CellMesh planar, CellMesh solid) {
        CellTree triangles = new CellTree(planar);
        int[] regions = new int[solid.cellCount()];
        Arrays.setAll(
                regions,
                cell -> planar.cellRegions()[triangles.locate(solid.centre(cell, 0), solid.centre(cell, 1), 0).cell]);
        return new CellMesh(
                3,
                solid.coordinates(),
                solid.cells(),
                solid.faceTags(),
                solid.patches(),
                regions,
                planar.regions(),
                solid.groups(),
                solid.fields(),
                solid.curved());
    }

    private static double[] atTime(double[] points, double time) {
        return IntStream.range(0, points.length)
                .mapToDouble(index -> index % 3 == 2 ? time : points[index])
                .toArray();
    }
}
