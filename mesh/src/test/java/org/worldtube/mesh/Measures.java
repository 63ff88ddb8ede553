package org.worldtube.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What every mesh of one domain has in common, in units of its bounding box: the volume and the moments of each region,
 * and the area of each wall and interface.
 */
record Measures(Bounds bounds, Map<String, Double> amounts) {
    private static final double TOLERANCE = 1e-9;

    /** It fails unless the mesh is conforming, with positive volumes and a flat start and end. */
    static Measures of(Mesh mesh) {
        Bounds bounds = mesh.bounds();
        double[] lows = {bounds.minX(), bounds.minY(), bounds.minT()};
        double[] sides = {bounds.maxX() - bounds.minX(), bounds.maxY() - bounds.minY(), bounds.duration()};
        Map<String, Double> amounts = new TreeMap<>();
        Map<List<Integer>, List<Integer>> faces = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double volume = mesh.volume(cell) / (sides[0] * sides[1] * sides[2]);
            assertTrue(volume > 0, "a cell is inverted");
            String region = "region " + mesh.region(cell);
            amounts.merge(region, volume, Double::sum);
            for (int axis = 0; axis < 3; axis++) {
                double place = (centre(mesh, cell, axis) - lows[axis]) / sides[axis];
                amounts.merge(region + ", moment " + axis, volume * place, Double::sum);
            }
            for (int corner = 0; corner < 4; corner++) {
                int[] face = {
                    mesh.vertex(cell, corner ^ 1), mesh.vertex(cell, corner ^ 2), mesh.vertex(cell, corner ^ 3)
                };
                Arrays.sort(face);
                faces.computeIfAbsent(List.of(face[0], face[1], face[2]), _unused -> new ArrayList<>())
                        .add(4 * cell + corner);
            }
        }
        faces.forEach((face, uses) -> {
            String name = nameOf(mesh, face, uses);
            if (!name.isEmpty()) {
                amounts.merge(name, area(mesh, face, sides), Double::sum);
            }
        });
        return new Measures(bounds, amounts);
    }

    static double centre(Mesh mesh, int cell, int axis) {
        return IntStream.range(0, 4)
                .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), axis))
                .average()
                .orElseThrow();
    }

    void assertKeptBy(Mesh mesh) {
        Measures other = of(mesh);
        assertEquals(bounds, other.bounds);
        assertEquals(amounts.keySet(), other.amounts.keySet());
        amounts.forEach((name, amount) -> assertEquals(amount, other.amounts.get(name), TOLERANCE, name));
    }

    /** Empty for a face inside a region. */
    private static String nameOf(Mesh mesh, List<Integer> face, List<Integer> uses) {
        int first = uses.get(0);
        int last = uses.get(uses.size() - 1);
        int tag = mesh.faceTag(first / 4, first % 4);
        assertEquals(tag == Mesh.INTERIOR ? 2 : 1, uses.size(), "cells at a face");
        assertEquals(tag, mesh.faceTag(last / 4, last % 4));
        if (tag == Mesh.START || tag == Mesh.END) {
            double time =
                    tag == Mesh.START ? mesh.bounds().minT() : mesh.bounds().maxT();
            face.forEach(vertex -> assertEquals(time, mesh.coordinate(vertex, 2)));
        }
        int low = Math.min(mesh.region(first / 4), mesh.region(last / 4));
        int high = Math.max(mesh.region(first / 4), mesh.region(last / 4));
        return tag == Mesh.INTERIOR && low == high ? "" : "faces " + tag + " of regions " + low + " and " + high;
    }

    private static double area(Mesh mesh, List<Integer> face, double[] sides) {
        double[][] edges = new double[2][3];
        for (int index = 0; index < 6; index++) {
            int axis = index % 3;
            edges[index / 3][axis] =
                    (mesh.coordinate(face.get(1 + index / 3), axis) - mesh.coordinate(face.get(0), axis)) / sides[axis];
        }
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            double minor = edges[0][axis] * edges[1][(axis + 1) % 3] - edges[1][axis] * edges[0][(axis + 1) % 3];
            square += minor * minor;
        }
        return Math.sqrt(square) / 2;
    }
}
