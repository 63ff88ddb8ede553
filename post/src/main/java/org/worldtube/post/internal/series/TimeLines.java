package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** Follows fixed points through the cells of one mesh, in the order of time. Several threads may do so at once. */
public final class TimeLines {
    private static final Comparator<Passage> BY_START = (a, b) -> Double.compare(a.start(), b.start());

    private final Mesh mesh;
    private @Nullable CellQuadtree index;

    public TimeLines(Mesh mesh) {
        this.mesh = mesh;
    }

    public boolean isEverInside(double x, double y) {
        return !passages(x, y).isEmpty();
    }

    /** A solution on this mesh at a point. A line in a face or an edge lies in several cells, of which one is enough. */
    public List<TimePolynomial> pieces(Solution solution, double x, double y) {
        List<Passage> passages = passages(x, y);
        passages.sort(BY_START);
        List<TimePolynomial> pieces = new ArrayList<>();
        double covered = Double.NEGATIVE_INFINITY;
        int next = 0;
        while (next < passages.size()) {
            Passage longest = passages.get(next++);
            double from = Math.max(covered, longest.start());
            for (; next < passages.size() && passages.get(next).start() <= from; next++) {
                longest = passages.get(next).end() > longest.end() ? passages.get(next) : longest;
            }
            if (longest.end() > from) {
                pieces.add(longest.piece(solution, from));
                covered = longest.end();
            }
        }
        return pieces;
    }

    private List<Passage> passages(double x, double y) {
        List<Passage> found = new ArrayList<>();
        Passage.Finder finder = new Passage.Finder(mesh, x, y);
        for (int cell : index().cellsOver(x, y)) {
            Passage passage = finder.through(cell);
            if (passage != null) {
                found.add(passage);
            }
        }
        return found;
    }

    private synchronized CellQuadtree index() {
        if (index == null) {
            index = CellQuadtree.around(
                    mesh, IntStream.range(0, mesh.cellCount()).toArray());
        }
        return index;
    }
}
