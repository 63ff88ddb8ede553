package org.worldtube.natives.tetgen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Patches;
import org.worldtube.mesh.internal.geometry.Surface;

/** The surface of a planar domain that stands still from t = 0 on. */
final class Prism {
    private Prism() {}

    /** One facet for each wall of the triangles, and a bottom and a top with the given points in their holes. */
    static Surface over(CellMesh planar, double[] holes, double endTime) {
        int count = planar.vertexCount();
        double[] coordinates = Arrays.copyOf(planar.coordinates(), 6 * count);
        System.arraycopy(atTime(planar.coordinates(), endTime), 0, coordinates, 3 * count, 3 * count);
        List<Surface.Facet> facets = new ArrayList<>();
        List<int[]> bottom = new ArrayList<>();
        List<int[]> top = new ArrayList<>();
        for (int face = 0; face < planar.faceTags().length; face++) {
            if (planar.faceTags()[face] >= 0) {
                int a = planar.cells()[face - face % 3 + (face + 1) % 3];
                int b = planar.cells()[face - face % 3 + (face + 2) % 3];
                bottom.add(new int[] {a, b});
                top.add(new int[] {a + count, b + count});
                facets.add(new Surface.Facet(
                        List.of(new int[] {a, b, b + count, a + count}), new double[0], planar.faceTags()[face], 0));
            }
        }
        List<List<String>> patches = new ArrayList<>(planar.patches());
        patches.add(Patches.namesOf(0));
        facets.add(new Surface.Facet(bottom, holes, patches.size() - 1, 0));
        facets.add(new Surface.Facet(top, atTime(holes, endTime), patches.size() - 1, 0));
        return new Surface(coordinates, facets, patches, new double[0]);
    }

    private static double[] atTime(double[] points, double time) {
        return IntStream.range(0, points.length)
                .mapToDouble(index -> index % 3 == 2 ? time : points[index])
                .toArray();
    }
}
