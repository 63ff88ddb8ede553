package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.worldtube.mesh.internal.geometry.Ints;

/** The triangles of a mesh's start, which are its domain at all times if no wall moves. */
public final class FixedDomain {
    /** The sine of the angle by which a rounded wall may lean. */
    private static final double UPRIGHT = 1e-6;

    private FixedDomain() {}

    /** One layer over them, from t = 0 to 1, of one region and with each wall's patch mapped. Empty if a wall moves. */
    public static Optional<MeshArrays> extruded(MeshArrays mesh, IntUnaryOperator patch) {
        double[] at = mesh.coordinates();
        double[] extent = mesh.extent();
        double length = Math.max(extent[1] - extent[0], extent[3] - extent[2]);
        Map<Set<Integer>, Integer> walls = new HashMap<>();
        Ints floor = new Ints();
        for (int face = 0; face < mesh.faceTags().length; face++) {
            int tag = mesh.faceTags()[face];
            int[] corners = {mesh.cells()[face ^ 1], mesh.cells()[face ^ 2], mesh.cells()[face ^ 3]};
            double shadow = difference(at, corners, 1, 0) * difference(at, corners, 2, 1)
                    - difference(at, corners, 2, 0) * difference(at, corners, 1, 1);
            if (tag == MeshArrays.START) {
                floor.add(corners[0]);
                floor.add(corners[shadow > 0 ? 1 : 2]);
                floor.add(corners[shadow > 0 ? 2 : 1]);
            } else if (tag >= 0) {
                double width = Math.hypot(difference(at, corners, 1, 0), difference(at, corners, 1, 1))
                        + Math.hypot(difference(at, corners, 2, 0), difference(at, corners, 2, 1));
                if (Math.abs(shadow) > UPRIGHT * width * length) {
                    return Optional.empty();
                }
                for (int side = 0; side < 3; side++) {
                    walls.put(Set.of(corners[side], corners[(side + 1) % 3]), patch.applyAsInt(tag));
                }
            }
        }
        int[] corners = floor.finish();
        int[] tags = new int[corners.length];
        Arrays.setAll(
                tags,
                corner -> walls.getOrDefault(
                        Set.of(
                                corners[corner - corner % 3 + (corner + 1) % 3],
                                corners[corner - corner % 3 + (corner + 2) % 3]),
                        MeshArrays.INTERIOR));
        int[] used = Ints.renumberUsed(corners, mesh.vertexCount());
        double[] coordinates = new double[3 * used.length];
        Arrays.setAll(coordinates, place -> at[3 * used[place / 3] + place % 3]);
        return Optional.of(
                Extrusion.of(new Triangles(coordinates, corners, tags, new int[corners.length / 3]), 0, 1, 1));
    }

    private static double difference(double[] at, int[] corners, int corner, int axis) {
        return at[3 * corners[corner] + axis] - at[3 * corners[0] + axis];
    }
}
