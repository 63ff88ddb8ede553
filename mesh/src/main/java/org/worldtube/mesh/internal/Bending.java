package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Snapping to curved edges. A mesh is refined and remeshed on the straight polygon, and its vertices are then moved by the
 * isoparametric map. A vertex whose move would flatten a cell keeps a safe position, and is tried again on later meshes.
 *
 * @param straight x, y and t of each vertex in the polygon
 */
public record Bending(CurvedTriangles map, double[] straight) {
    /** A cell counts as crushed (nearly flat) if it keeps less than this fraction of the volume that the map gives it. */
    private static final double MIN_VOLUME = 0.25;
    /** Bisecting a thin cell may flatten its neighbour, all along a boundary. Work past these limits waits for the next level. */
    private static final int MAX_ROUNDS = 40;

    private static final double MAX_GROWTH = 32;

    /** A refinement of the polygon's mesh, bisected further where its cells are too thin to be bent. */
    public MeshArrays bendable(MeshArrays refined, boolean inPlane, Periodicity periodicity) {
        MeshArrays mesh = refined;
        double[] extent = mesh.extent();
        for (int round = 0; round < MAX_ROUNDS && mesh.cellCount() < MAX_GROWTH * refined.cellCount(); round++) {
            int[] crushed = crushed(mesh, moved(mesh.coordinates(), this::imageOf));
            if (crushed.length == 0) {
                break;
            }
            int[] parents = mesh.parents();
            mesh = inPlane
                    ? SingleLayer.of(mesh).orElseThrow().refined(crushed, true, extent[4], extent[5], periodicity)
                    : Bisection.refine(mesh, crushed, 1, periodicity);
            int[] own = mesh.parents();
            Arrays.setAll(own, cell -> parents[own[cell]]);
        }
        return mesh;
    }

    /**
     * The coordinates of a mesh of the polygon, with all vertices at their images that can be.
     *
     * @param safe coordinates that invert no cell
     * @param inPlane whether it is an extrusion in one layer, whose edges in time must stay upright
     */
    public double[] placed(MeshArrays mesh, double[] safe, boolean inPlane) {
        int period = mesh.vertexCount() / (inPlane ? 2 : 1);
        double[] images = moved(mesh.coordinates(), this::imageOf);
        BitSet lagging = new BitSet();
        double[] placed = new double[safe.length];
        int before;
        do {
            before = lagging.cardinality();
            Arrays.setAll(
                    placed,
                    index -> index % 3 < 2 && lagging.get(index / 3 % period)
                            ? safe[index % (3 * period)]
                            : images[index]);
            for (int cell : crushed(mesh, placed)) {
                for (int corner = 0; corner < 4; corner++) {
                    lagging.set(mesh.cells()[4 * cell + corner] % period);
                }
            }
        } while (lagging.cardinality() > before);
        return placed;
    }

    /** The coordinates that nest a refinement of the polygon's mesh in the bent one. */
    public double[] nested(MeshArrays bent, MeshArrays finer) {
        MeshArrays coarse = bent.withCoordinates(straight);
        double[] points = finer.coordinates();
        double[] nested = points.clone();
        double[] weights = new double[4];
        BitSet done = new BitSet();
        for (int slot = 0; slot < finer.cells().length; slot++) {
            int at = 3 * finer.cells()[slot];
            if (done.get(at)) {
                continue;
            }
            done.set(at);
            int parent = finer.parents()[slot / 4];
            coarse.findBarycentric(parent, points[at], points[at + 1], points[at + 2], weights);
            for (int corner = 0; corner < 4; corner++) {
                int old = 3 * bent.cells()[4 * parent + corner];
                for (int axis = 0; axis < 2 && Math.abs(weights[corner]) > CurvedTriangles.ROUNDING; axis++) {
                    nested[at + axis] += weights[corner] * (bent.coordinates()[old + axis] - straight[old + axis]);
                }
            }
        }
        return nested;
    }

    /** The map from the polygon to the bent mesh. It differs from the isoparametric one at vertices that were not snapped. */
    public UnaryOperator<double[]> placing(MeshArrays bent) {
        Map<List<Double>, double[]> lagging = new HashMap<>();
        for (int at = 0; at < straight.length; at += 3) {
            double[] point = Arrays.copyOfRange(straight, at, at + 3);
            double[] place = Arrays.copyOfRange(bent.coordinates(), at, at + 3);
            if (!Arrays.equals(imageOf(point), place)) {
                lagging.put(List.of(point[0], point[1], point[2]), place);
            }
        }
        return point -> lagging.getOrDefault(List.of(point[0], point[1], point[2]), imageOf(point));
    }

    /** The metrics Jᵀ M J, which measure in the polygon as the given ones do in the bent mesh. */
    public double[][] pulledBack(double[][] metrics) {
        double[][] pulled = metrics.clone();
        for (int vertex = 0; vertex < Math.min(metrics.length, straight.length / 3); vertex++) {
            double[] m = metrics[vertex];
            double[] shift = map.displacement(straight[3 * vertex], straight[3 * vertex + 1]);
            double a = 1 + shift[2];
            double b = shift[3];
            double c = shift[4];
            double d = 1 + shift[5];
            // The remesher refuses metrics of the wrong number or size.
            pulled[vertex] = m.length != 6
                    ? m
                    : new double[] {
                        a * a * m[0] + 2 * a * c * m[1] + c * c * m[3],
                        a * b * m[0] + (a * d + b * c) * m[1] + c * d * m[3],
                        a * m[2] + c * m[4],
                        b * b * m[0] + 2 * b * d * m[1] + d * d * m[3],
                        b * m[2] + d * m[4],
                        m[5]
                    };
        }
        return pulled;
    }

    /** Each of the points after a move. */
    public static double[] moved(double[] points, UnaryOperator<double[]> move) {
        double[] moved = new double[points.length];
        for (int at = 0; at < points.length; at += 3) {
            System.arraycopy(move.apply(Arrays.copyOfRange(points, at, at + 3)), 0, moved, at, 3);
        }
        return moved;
    }

    private int[] crushed(MeshArrays mesh, double[] placed) {
        double[] points = mesh.coordinates();
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> {
                    double fraction = MeshArrays.signedVolume(placed, mesh.cells(), cell)
                            / MeshArrays.signedVolume(points, mesh.cells(), cell);
                    double[] centre = new double[2];
                    for (int index = 0; index < 8; index++) {
                        centre[index % 2] += points[3 * mesh.cells()[4 * cell + index / 2] + index % 2] / 4;
                    }
                    return fraction < MIN_VOLUME && fraction < MIN_VOLUME * map.determinant(centre[0], centre[1]);
                })
                .toArray();
    }

    private double[] imageOf(double[] point) {
        double[] shift = map.displacement(point[0], point[1]);
        return new double[] {point[0] + shift[0], point[1] + shift[1], point[2]};
    }
}
