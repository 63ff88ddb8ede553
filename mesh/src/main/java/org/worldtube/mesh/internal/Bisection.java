package org.worldtube.mesh.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Conforming marked bisection after Arnold, Mukherjee and Pouly (2000). It terminates from any conforming mesh whose marks
 * agree on shared faces, and the descendants of a cell fall into at most 72 classes of similar shapes.
 */
public final class Bisection {
    private final Midpoints midpoints;
    private final Periodicity periodicity;

    /** For a periodic side and a vertex on it, the vertex on the other side. */
    private final Map<List<Integer>, Integer> images = new HashMap<>();

    private final int oldCellCount;
    private final MarkedCell parent = new MarkedCell();
    private final MarkedCell child = new MarkedCell();
    private int[] cells;
    private int[] faceTags;
    private int[] parents;
    private byte[] marks;
    private byte[] bisectionsLeft;
    /** For each vertex, the last sweep that halved an edge at it; it spares most look-ups of edges. */
    private int[] lastHalvedInSweep;

    private int cellCount;
    private int sweep = 1;

    private Bisection(MeshArrays mesh, Periodicity periodicity) {
        this.periodicity = periodicity;
        List<Periodicity.Match> matches = periodicity.matches(mesh, 4);
        for (int pair = 0; pair < matches.size(); pair++) {
            int side = pair + 1;
            matches.get(pair).images().forEach((vertex, image) -> join(side, vertex, image));
        }
        midpoints = new Midpoints(mesh.coordinates());
        oldCellCount = mesh.cellCount();
        cellCount = oldCellCount;
        cells = mesh.cells();
        faceTags = mesh.faceTags();
        marks = mesh.marks();
        parents = new int[cellCount];
        Arrays.setAll(parents, cell -> cell);
        bisectionsLeft = new byte[cellCount];
        lastHalvedInSweep = new int[2 * mesh.vertexCount()];
        grow();
    }

    /** Bisects each marked cell {@code times} times over, and others as conformity needs. Three times halve h. */
    public static MeshArrays refine(MeshArrays mesh, int[] marked, int times) {
        return refine(mesh, marked, times, Periodicity.NONE);
    }

    /** Conformity then reaches across the periodic walls. */
    public static MeshArrays refine(MeshArrays mesh, int[] marked, int times, Periodicity periodicity) {
        Bisection bisection = new Bisection(mesh, periodicity);
        for (int cell : marked) {
            bisection.bisectionsLeft[cell] = (byte) times;
        }
        bisection.close();
        return bisection.groupedByParent().withRegionsOf(mesh);
    }

    private void close() {
        int before;
        do {
            before = cellCount;
            sweep++;
            for (int cell = 0; cell < cellCount; cell++) {
                // A cell made in this sweep may hold an edge that was halved any time before.
                int since = cell < before ? sweep - 1 : 1;
                while (bisectionsLeft[cell] > 0 || hasHangingVertex(cell, since)) {
                    bisect(cell);
                    since = 1;
                }
            }
        } while (cellCount > before);
    }

    private boolean hasHangingVertex(int cell, int since) {
        for (int i = 0; i < 3; i++) {
            int a = cells[4 * cell + i];
            if (lastHalvedInSweep[a] >= since) {
                for (int j = i + 1; j < 4; j++) {
                    int b = cells[4 * cell + j];
                    if (lastHalvedInSweep[b] >= since && midpoints.isHalved(a, b)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void bisect(int cell) {
        if (cellCount == marks.length) {
            grow();
        }
        System.arraycopy(cells, 4 * cell, parent.vertices, 0, 4);
        System.arraycopy(faceTags, 4 * cell, parent.faceTags, 0, 4);
        int middle = halve(parent.vertices[0], parent.vertices[1]);
        for (int face = 2; face < 4; face++) {
            int side = periodicity.side(parent.faceTags[face]);
            if (side != 0) {
                join(side, middle, halve(image(side, parent.vertices[0]), image(side, parent.vertices[1])));
            }
        }
        byte mark = marks[cell];
        int sibling = cellCount++;
        parents[sibling] = parents[cell];
        bisectionsLeft[cell] = (byte) Math.max(0, bisectionsLeft[cell] - 1);
        bisectionsLeft[sibling] = bisectionsLeft[cell];
        storeChild(mark, 0, middle, cell);
        storeChild(mark, 1, middle, sibling);
    }

    private int halve(int a, int b) {
        int vertexCount = midpoints.vertexCount();
        int middle = midpoints.of(a, b);
        if (middle == vertexCount) {
            if (middle == lastHalvedInSweep.length) {
                lastHalvedInSweep = Arrays.copyOf(lastHalvedInSweep, 2 * middle);
            }
            lastHalvedInSweep[a] = sweep;
            lastHalvedInSweep[b] = sweep;
        }
        return middle;
    }

    private void join(int side, int vertex, int image) {
        images.put(List.of(side, vertex), image);
        images.put(List.of(-side, image), vertex);
    }

    private int image(int side, int vertex) {
        return Objects.requireNonNull(images.get(List.of(side, vertex)));
    }

    /** The child that keeps corner {@code kept}; the middle takes the other end's place, which keeps orientation. */
    private void storeChild(byte mark, int kept, int middle, int cell) {
        int replaced = 1 - kept;
        int peak = Marks.peak(mark, kept);
        boolean planar = Marks.isPlanar(mark);
        System.arraycopy(parent.vertices, 0, child.vertices, 0, 4);
        System.arraycopy(parent.faceTags, 0, child.faceTags, 0, 4);
        child.vertices[replaced] = middle;
        child.faceTags[kept] = MeshArrays.INTERIOR;
        child.peaks[replaced] = peak;
        child.peaks[kept] = planar && Marks.isFlagged(mark) ? peak : replaced;
        child.peaks[2] = replaced;
        child.peaks[3] = replaced;
        int first = peak == kept ? 2 : kept;
        int second = MarkedCell.remaining(replaced, peak, first);
        int flag = planar && !Marks.isFlagged(mark) ? Marks.FLAGGED : 0;
        marks[cell] = (byte) (child.store(first, second, cells, faceTags, cell) | flag | Marks.CHILD);
    }

    private void grow() {
        int capacity = 2 * cellCount;
        cells = Arrays.copyOf(cells, 4 * capacity);
        faceTags = Arrays.copyOf(faceTags, 4 * capacity);
        marks = Arrays.copyOf(marks, capacity);
        parents = Arrays.copyOf(parents, capacity);
        bisectionsLeft = Arrays.copyOf(bisectionsLeft, capacity);
    }

    /** Siblings stand together, so cells near in number stay near in space. */
    private MeshArrays groupedByParent() {
        int[] next = new int[oldCellCount + 1];
        for (int cell = 0; cell < cellCount; cell++) {
            next[parents[cell] + 1]++;
        }
        for (int old = 0; old < oldCellCount; old++) {
            next[old + 1] += next[old];
        }
        MeshArrays result = new MeshArrays(
                midpoints.coordinates(),
                new int[4 * cellCount],
                new int[4 * cellCount],
                new byte[cellCount],
                new int[cellCount]);
        for (int cell = 0; cell < cellCount; cell++) {
            int place = next[parents[cell]]++;
            System.arraycopy(cells, 4 * cell, result.cells(), 4 * place, 4);
            System.arraycopy(faceTags, 4 * cell, result.faceTags(), 4 * place, 4);
            result.marks()[place] = marks[cell];
            result.parents()[place] = parents[cell];
        }
        return result;
    }
}
