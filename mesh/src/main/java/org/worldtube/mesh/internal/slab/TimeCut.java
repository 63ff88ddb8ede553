package org.worldtube.mesh.internal.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.LongestEdgeMarks;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.remesh.OwnMetric;
import org.worldtube.mesh.internal.remesh.Remesher;
import org.worldtube.mesh.internal.remesh.SymmetricEigen3;
import org.worldtube.mesh.internal.remesh.Tensors;

/**
 * The part of a mesh between two times. The edges that cross either time are split there, in an order that neighbours
 * share, so the part is conforming.
 */
public final class TimeCut {
    private record Cell(int[] vertices, int[] tags, int region) {}

    /** Its x, y and t, and then the logarithm of its metric if that is wanted. */
    private List<double[]> vertices = new ArrayList<>();

    private final Map<Long, Integer> splitEdges = new HashMap<>();
    private List<Cell> cells = new ArrayList<>();
    private boolean hasSplit;

    private TimeCut(MeshArrays mesh, double[] times, double @Nullable [][] logarithms) {
        double from = times[0];
        double to = times[times.length - 1];
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (latest(mesh, cell) > from && earliest(mesh, cell) < to) {
                int[] own = Arrays.copyOfRange(mesh.cells(), 4 * cell, 4 * cell + 4);
                Arrays.setAll(
                        own,
                        corner -> numbers.computeIfAbsent(own[corner], vertex -> {
                            double[] copy = new double[3 + Tensors.SIZE];
                            System.arraycopy(mesh.coordinates(), 3 * vertex, copy, 0, 3);
                            if (logarithms != null) {
                                System.arraycopy(logarithms[vertex], 0, copy, 3, Tensors.SIZE);
                            }
                            vertices.add(copy);
                            return vertices.size() - 1;
                        }));
                cells.add(new Cell(
                        own, Arrays.copyOfRange(mesh.faceTags(), 4 * cell, 4 * cell + 4), mesh.regions()[cell]));
            }
        }
        keepSide(from, MeshArrays.START);
        keepSide(to, MeshArrays.END);
        Arrays.stream(times, 1, times.length - 1).forEach(time -> keepSide(time, MeshArrays.INTERIOR));
    }

    /** The cells between the times, however thin the cut leaves them. */
    public static MeshArrays between(MeshArrays mesh, double from, double to) {
        return new TimeCut(mesh, new double[] {from, to}, null).finish();
    }

    /**
     * The same between the first and the last time, but if cells were cut, remeshed to the sizes and shapes that the whole
     * mesh has. The other times become {@link TimePlanes}.
     *
     * @param regions how many the mesh has
     * @param logarithms the mesh's {@link OwnMetric#logarithms}
     */
    public static MeshArrays withoutSlivers(MeshArrays mesh, double[] times, int regions, double[][] logarithms) {
        TimeCut cut = new TimeCut(mesh, times, logarithms);
        MeshArrays part = TimePlanes.asInterfaces(cut.finish(), times, regions);
        if (!cut.hasSplit) {
            return part;
        }
        double[] perSide =
                Arrays.stream(OwnMetric.sides(mesh)).map(side -> 1 / side).toArray();
        SymmetricEigen3 spectrum = new SymmetricEigen3();
        double[][] metrics = new double[part.vertexCount()][];
        for (int vertex = 0; vertex < metrics.length; vertex++) {
            double[] logarithm = Arrays.copyOfRange(cut.vertices.get(vertex), 3, 3 + Tensors.SIZE);
            metrics[vertex] = spectrum.of(logarithm).map(Math::exp).compose();
            Tensors.scaleAxes(metrics[vertex], perSide);
        }
        return Remesher.fit(part, metrics, false, null);
    }

    /** The distinct times of the vertices, ascending. */
    public static double[] vertexTimes(MeshArrays mesh) {
        double[] times = new double[mesh.vertexCount()];
        Arrays.setAll(times, vertex -> mesh.coordinates()[3 * vertex + 2]);
        Arrays.sort(times);
        return IntStream.range(0, times.length)
                .filter(index -> index == 0 || times[index] != times[index - 1])
                .mapToDouble(index -> times[index])
                .toArray();
    }

    public static double earliest(MeshArrays mesh, int cell) {
        int at = 4 * cell;
        return Math.min(Math.min(time(mesh, at), time(mesh, at + 1)), Math.min(time(mesh, at + 2), time(mesh, at + 3)));
    }

    public static double latest(MeshArrays mesh, int cell) {
        int at = 4 * cell;
        return Math.max(Math.max(time(mesh, at), time(mesh, at + 1)), Math.max(time(mesh, at + 2), time(mesh, at + 3)));
    }

    /** That of a corner, numbered 4 × cell + corner. */
    static double time(MeshArrays mesh, int slot) {
        return mesh.coordinates()[3 * mesh.cells()[slot] + 2];
    }

    /** Keeps what lies after a new start, or before a new end; or both sides of an interior plane. */
    private void keepSide(double time, int tag) {
        List<Cell> whole = cells;
        cells = new ArrayList<>();
        splitEdges.clear();
        whole.forEach(cell -> split(cell, time, tag));
    }

    private void split(Cell cell, double time, int tag) {
        int early = -1;
        int late = -1;
        long min = Long.MAX_VALUE;
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                long edge = (long) cell.vertices[a] << Integer.SIZE | cell.vertices[b];
                if (timeAt(cell, a) < time && timeAt(cell, b) > time && edge < min) {
                    min = edge;
                    early = a;
                    late = b;
                }
            }
        }
        if (early < 0) {
            keepIfInside(cell, time, tag);
            return;
        }
        hasSplit = true;
        double[] first = vertices.get(cell.vertices[early]);
        double[] second = vertices.get(cell.vertices[late]);
        int middle = splitEdges.computeIfAbsent(min, _edge -> addVertex(first, second, time));
        split(half(cell, early, late, middle), time, tag);
        split(half(cell, late, early, middle), time, tag);
    }

    private int addVertex(double[] first, double[] second, double time) {
        double fraction = (time - first[2]) / (second[2] - first[2]);
        double[] middle = new double[first.length];
        // In this form, a coordinate that both ends share keeps every bit.
        Arrays.setAll(middle, entry -> first[entry] + fraction * (second[entry] - first[entry]));
        middle[2] = time;
        vertices.add(middle);
        return vertices.size() - 1;
    }

    private static Cell half(Cell cell, int kept, int replaced, int middle) {
        Cell half = new Cell(cell.vertices.clone(), cell.tags.clone(), cell.region);
        half.vertices[replaced] = middle;
        half.tags[kept] = MeshArrays.INTERIOR;
        return half;
    }

    private void keepIfInside(Cell cell, double time, int tag) {
        int[] off = IntStream.range(0, 4)
                .filter(corner -> timeAt(cell, corner) != time)
                .toArray();
        if (tag == MeshArrays.INTERIOR || (timeAt(cell, off[0]) > time) == (tag == MeshArrays.START)) {
            if (off.length == 1 && cell.tags[off[0]] == MeshArrays.INTERIOR) {
                cell.tags[off[0]] = tag;
            }
            cells.add(cell);
        }
    }

    private double timeAt(Cell cell, int corner) {
        return vertices.get(cell.vertices[corner])[2];
    }

    /** The cells that are left. It drops the vertices that they do not use. */
    private MeshArrays finish() {
        int[] corners = cells.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.vertices))
                .toArray();
        int[] tags =
                cells.stream().flatMapToInt(cell -> Arrays.stream(cell.tags)).toArray();
        int[] used = Ints.renumberUsed(corners, vertices.size());
        vertices = Arrays.stream(used).mapToObj(vertices::get).toList();
        double[] coordinates = new double[3 * used.length];
        Arrays.setAll(coordinates, index -> vertices.get(index / 3)[index % 3]);
        return LongestEdgeMarks.mark(coordinates, corners, tags, new int[0])
                .withRegions(cells.stream().mapToInt(Cell::region).toArray());
    }
}
