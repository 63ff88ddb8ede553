package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.worldtube.data.internal.field.Polygons;
import org.worldtube.data.internal.netcdf.Pick;

/**
 * Some faces of a mesh, with their nodes numbered anew.
 *
 * @param nodes the number of each in the file, from 0
 * @param faces the same
 */
public record MeshWindow(Ugrid mesh, int[] nodes, int[] faces, double[] x, double[] y, Polygons polygons)
        implements Window {
    static MeshWindow of(Ugrid mesh, Polygons all, int[] faces, double[][] places) {
        int[] starts = new int[faces.length + 1];
        for (int face = 0; face < faces.length; face++) {
            starts[face + 1] = starts[face] + all.cornerCount(faces[face]);
        }
        int[] corners = new int[starts[faces.length]];
        for (int face = 0; face < faces.length; face++) {
            System.arraycopy(
                    all.corners(), all.starts()[faces[face]], corners, starts[face], all.cornerCount(faces[face]));
        }
        BitSet used = new BitSet();
        Arrays.stream(corners).forEach(used::set);
        int[] nodes = used.stream().toArray();
        Arrays.setAll(corners, place -> Arrays.binarySearch(nodes, corners[place]));
        return new MeshWindow(
                mesh, nodes, faces, at(nodes, places[0]), at(nodes, places[1]), new Polygons(starts, corners));
    }

    @Override
    public Map<String, Pick> picks() {
        return Map.of(mesh.dimensions().get(0), Pick.of(mesh.onFaces() ? faces : nodes, 1));
    }

    @Override
    public int size() {
        return mesh.onFaces() ? faces.length : nodes.length;
    }

    @Override
    public double[][] points() {
        return mesh.onFaces() ? new double[][] {polygons.means(x), polygons.means(y)} : new double[][] {x, y};
    }

    /** A mesh that is placed both ways shows the angle on any edge, as a map keeps angles. */
    @Override
    public double[] turning() {
        if (!mesh.coordinates().hasLonLat() || !mesh.coordinates().hasPlane()) {
            return new double[0];
        }
        double[][] degrees = mesh.places(true);
        double[][] plane = mesh.places(false);
        double[] cosines = new double[size()];
        double[] sines = new double[size()];
        polygons.forEachCorner((face, corner, node) -> {
            int from = nodes[node];
            int to = nodes[polygons.nodeAfter(face, corner)];
            double acrossPlane = plane[0][to] - plane[0][from];
            double upPlane = plane[1][to] - plane[1][from];
            double angle = NodeGeometry.direction(degrees, from, to, from) - Math.atan2(upPlane, acrossPlane);
            // A run of FVCOM on the sphere has x and y too, which are all 0.
            if (Math.abs(acrossPlane) + Math.abs(upPlane) > 0 && !Double.isNaN(angle)) {
                cosines[mesh.onFaces() ? face : node] += Math.cos(angle);
                sines[mesh.onFaces() ? face : node] += Math.sin(angle);
            }
        });
        double[] angles = new double[size()];
        Arrays.setAll(angles, value -> Math.atan2(sines[value], cosines[value]));
        return angles;
    }

    /** Those of the boundary edges, each a pair of nodes, that the file calls open to the sea. */
    public int[] openAmong(int[] boundary) {
        OpenBoundary open = new OpenBoundary(mesh.dataset(), mesh.topology());
        return IntStream.range(0, boundary.length / 2)
                .filter(edge -> open.has(nodes[boundary[2 * edge]], nodes[boundary[2 * edge + 1]]))
                .flatMap(edge -> IntStream.of(boundary[2 * edge], boundary[2 * edge + 1]))
                .toArray();
    }

    public static double[] at(int[] nodes, double[] values) {
        return Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
    }
}
