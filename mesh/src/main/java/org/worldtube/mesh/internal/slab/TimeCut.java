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
    private final List<double[]> vertices = new ArrayList<>();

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
        TimeCut cut = new TimeCut(mesh, new double[] {from, to}, null);
        return cut.arrays(cut.usedVertices());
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
        int[] used = cut.usedVertices();
        MeshArrays part = TimePlanes.asInterfaces(cut.arrays(used), times, regions);
        if (!cut.hasSplit) {
            return part;
        }
        double[] perSide =
                Arrays.stream(OwnMetric.sides(mesh)).map(side -> 1 / side).toArray();
        SymmetricEigen3 spectrum = new SymmetricEigen3();
        double[][] metrics = new double[used.length][];
        for (int vertex = 0; vertex < used.length; vertex++) {
            double[] logarithm = Arrays.copyOfRange(cut.vertices.get(used[vertex]), 3, 3 + Tensors.SIZE);
            metrics[vertex] = spectrum.of(logarithm).map(Math::exp).compose();
            Tensors.scaleAxes(metrics[vertex], perSide);
        }
        return Remesher.fit(part, metrics);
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
        return Math.min(
                Math.min(time(mesh, cell, 0), time(mesh, cell, 1)), Math.min(time(mesh, cell, 2), time(mesh, cell, 3)));
    }

    public static double latest(MeshArrays mesh, int cell) {
        return Math.max(
                Math.max(time(mesh, cell, 0), time(mesh, cell, 1)), Math.max(time(mesh, cell, 2), time(mesh, cell, 3)));
    }

    private static double time(MeshArrays mesh, int cell, int corner) {
        return mesh.coordinates()[3 * mesh.cells()[4 * cell + corner] + 2];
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

    private int[] usedVertices() {
        return cells.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.vertices))
                .distinct()
                .sorted()
                .toArray();
    }

    private MeshArrays arrays(int[] used) {
        double[] coordinates = new double[3 * used.length];
        Arrays.setAll(coordinates, index -> vertices.get(used[index / 3])[index % 3]);
        int[] corners = new int[4 * cells.size()];
        Arrays.setAll(corners, slot -> Arrays.binarySearch(used, cells.get(slot / 4).vertices[slot % 4]));
        int[] tags =
                cells.stream().flatMapToInt(cell -> Arrays.stream(cell.tags)).toArray();
        return LongestEdgeMarks.mark(coordinates, corners, tags, new int[0])
                .withRegions(cells.stream().mapToInt(Cell::region).toArray());
    }
}
