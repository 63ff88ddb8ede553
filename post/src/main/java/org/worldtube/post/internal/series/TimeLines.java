package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.internal.slice.TimeSpans;

/** Follows fixed points through the cells of one mesh, in the order of time. Several threads may do so at once. */
public final class TimeLines {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside; as for {@link Solution#at}. */
    private static final double SLACK = 1e-7;
    /** A boundary face is at rest if its projection on (x, y) is narrower than this fraction of its length. */
    private static final double AT_REST = 1e-6;

    /** The time that a point spends in a cell. */
    private record CellInterval(int cell, double start, double end) {}

    private final Mesh mesh;
    private @Nullable CellQuadtree index;

    public TimeLines(Mesh mesh) {
        this.mesh = mesh;
    }

    public static boolean hasMovingBoundary(Mesh mesh) {
        for (int face = 0; face < 4 * mesh.cellCount(); face++) {
            if (mesh.faceTag(face / 4, face % 4) >= 0) {
                int origin = mesh.vertex(face / 4, (face + 1) % 4);
                int first = mesh.vertex(face / 4, (face + 2) % 4);
                int second = mesh.vertex(face / 4, (face + 3) % 4);
                double firstX = mesh.coordinate(first, 0) - mesh.coordinate(origin, 0);
                double firstY = mesh.coordinate(first, 1) - mesh.coordinate(origin, 1);
                double secondX = mesh.coordinate(second, 0) - mesh.coordinate(origin, 0);
                double secondY = mesh.coordinate(second, 1) - mesh.coordinate(origin, 1);
                double squares = firstX * firstX + firstY * firstY + secondX * secondX + secondY * secondY;
                if (Math.abs(firstX * secondY - firstY * secondX) > AT_REST * squares) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean isEverInside(double x, double y) {
        return !passages(x, y).isEmpty();
    }

    /** A solution on this mesh at a point. A line in a face or an edge lies in several cells, of which one is enough. */
    public List<TimePolynomial> pieces(Solution solution, double x, double y) {
        List<CellInterval> passages = passages(x, y);
        passages.sort((a, b) -> Double.compare(a.start(), b.start()));
        List<TimePolynomial> pieces = new ArrayList<>();
        double covered = Double.NEGATIVE_INFINITY;
        double[] entry = new double[4];
        double[] exit = new double[4];
        int next = 0;
        while (next < passages.size()) {
            CellInterval longest = passages.get(next++);
            double from = Math.max(covered, longest.start());
            for (; next < passages.size() && passages.get(next).start() <= from; next++) {
                longest = passages.get(next).end() > longest.end() ? passages.get(next) : longest;
            }
            if (longest.end() > from) {
                mesh.arrays().findBarycentric(longest.cell(), x, y, from, entry);
                mesh.arrays().findBarycentric(longest.cell(), x, y, longest.end(), exit);
                pieces.add(TimePolynomial.along(solution, longest.cell(), from, longest.end(), entry, exit));
                covered = longest.end();
            }
        }
        return pieces;
    }

    /** Each barycentric coordinate is linear in t, and bounds the passage where it falls to −SLACK. */
    private List<CellInterval> passages(double x, double y) {
        List<CellInterval> found = new ArrayList<>();
        double[] first = new double[4];
        double[] last = new double[4];
        for (int cell : index().cellsOver(x, y)) {
            Range span = TimeSpans.of(mesh, cell);
            mesh.arrays().findBarycentric(cell, x, y, span.low(), first);
            mesh.arrays().findBarycentric(cell, x, y, span.high(), last);
            double start = span.low();
            double end = span.high();
            for (int corner = 0; corner < 4; corner++) {
                double rate = (last[corner] - first[corner]) / (span.high() - span.low());
                double crossing = span.low() - (first[corner] + SLACK) / rate;
                // A rate of ±0 gives an infinite crossing, which empties the passage if the point is outside.
                if (Math.copySign(1, rate) > 0) {
                    start = Math.max(start, crossing);
                } else {
                    end = Math.min(end, crossing);
                }
            }
            if (start < end) {
                found.add(new CellInterval(cell, start, end));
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
