package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.geometry.BoxTree;
import org.worldtube.mesh.internal.slab.TimeCut;

/**
 * Follows fixed points through the cells of one mesh, in the order of time: from each boundary face through which a point
 * enters, it steps from cell to neighbour. Several threads may do so at once.
 */
public final class TimeLines {
    /** How far outside a cell, in barycentric coordinates, a point still counts as inside; as for {@link Solution#at}. */
    private static final double SLACK = 1e-7;

    /** A boundary face is at rest if its projection on (x, y) is narrower than this fraction of its length. */
    private static final double AT_REST = 1e-6;

    private static final double EPSILON = Math.ulp(1.0);

    private static final Comparator<CellInterval> BY_START = Comparator.<CellInterval>comparingDouble(
                    interval -> interval.start)
            .thenComparingInt(interval -> interval.cell);

    private final Mesh mesh;
    private final int[] twins;
    /** The faces through which a point may enter, each as 4 × cell + the corner opposite, and their boxes in (x, y). */
    private final int[] boundary;

    private final BoxTree boxes;

    public TimeLines(Mesh mesh) {
        this.mesh = mesh;
        twins = new CellWalk(mesh.arrays()).twins();
        boundary = IntStream.range(0, twins.length)
                .filter(face -> twins[face] == CellWalk.NONE && mesh.faceTag(face / 4, face % 4) != Mesh.END)
                .toArray();
        int[] corners = IntStream.range(0, 3 * boundary.length)
                .map(index -> mesh.arrays().cells()[boundary[index / 3] ^ (index % 3 + 1)])
                .toArray();
        boxes = new BoxTree(2, mesh.arrays().coordinates(), corners, 3);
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
        return !entries(x, y).isEmpty();
    }

    /** A solution on this mesh at a point. */
    public List<TimePolynomial> pieces(Solution solution, double x, double y) {
        List<TimePolynomial> pieces = new ArrayList<>();
        List<CellInterval> room = new ArrayList<>();
        double covered = Double.NEGATIVE_INFINITY;
        for (CellInterval entry : entries(x, y)) {
            covered = Math.max(covered, entry.start);
            CellInterval next = entry.end >= covered ? longest(entry, x, y, covered, room) : entry;
            while (next.end > covered) {
                pieces.add(next.piece(solution, covered));
                covered = next.end;
                next = longest(next, x, y, covered, room);
            }
        }
        return pieces;
    }

    /** A point's intervals in cells on the boundary, among them all in which it enters the mesh. */
    private List<CellInterval> entries(double x, double y) {
        // Three coordinates may each take up their slack.
        double margin = 3 * SLACK * Math.max(boxes.side(0, 0), boxes.side(0, 1));
        List<CellInterval> found = new ArrayList<>();
        boxes.forEach(
                new double[] {x - margin, y - margin},
                new double[] {x + margin, y + margin},
                face -> found.add(new CellInterval(boundary[face] / 4, x, y)));
        // Rounding can shrink to an instant the interval in which a point enters through an edge.
        found.removeIf(interval -> !(interval.start <= interval.end));
        found.sort(BY_START);
        return found;
    }

    /**
     * Of the cells that hold a point at a time, the one that keeps it longest; there are several on a face or an edge. The
     * search goes from one of them across every face that the point lies on or beyond.
     */
    private CellInterval longest(CellInterval known, double x, double y, double time, List<CellInterval> reached) {
        CellInterval longest = known;
        reached.clear();
        reached.add(known);
        for (int index = 0; index < reached.size(); index++) {
            CellInterval here = reached.get(index);
            for (int corner = 0; corner < 4; corner++) {
                int twin = twins[4 * here.cell + corner];
                if (here.isOnOrBeyond(corner, time) && twin != CellWalk.NONE && !contains(reached, twin / 4)) {
                    CellInterval next = new CellInterval(twin / 4, x, y);
                    reached.add(next);
                    boolean longer =
                            next.end == longest.end ? BY_START.compare(next, longest) < 0 : next.end > longest.end;
                    longest = longer && next.start <= time ? next : longest;
                }
            }
        }
        return longest;
    }

    private static boolean contains(List<CellInterval> intervals, int cell) {
        for (CellInterval interval : intervals) {
            if (interval.cell == cell) {
                return true;
            }
        }
        return false;
    }

    /** The time that a point spends in a cell. Each barycentric coordinate is linear in t, and bounds it at −SLACK. */
    private final class CellInterval {
        private final int cell;
        /** The cell's first time, the point's barycentric coordinates then, and their derivatives by t. */
        private final double earliest;

        private final double[] first = new double[4];
        private final double[] rates = new double[4];
        private double start;
        private double end;

        CellInterval(int cell, double x, double y) {
            this.cell = cell;
            earliest = TimeCut.earliest(mesh.arrays(), cell);
            double latest = TimeCut.latest(mesh.arrays(), cell);
            mesh.arrays().findBarycentric(cell, x, y, earliest, first);
            mesh.arrays().findBarycentric(cell, x, y, latest, rates);
            start = earliest;
            end = latest;
            for (int corner = 0; corner < 4; corner++) {
                rates[corner] = (rates[corner] - first[corner]) / (latest - earliest);
                double crossing = earliest - (first[corner] + SLACK) / rates[corner];
                // A rate of ±0 gives an infinite crossing, which empties the interval if the point is outside.
                boolean rises = Math.copySign(1, rates[corner]) > 0;
                start = Math.max(start, rises ? crossing : earliest);
                end = Math.min(end, rises ? latest : crossing);
            }
        }

        /** A solution from a time on. */
        TimePolynomial piece(Solution solution, double from) {
            double[] values = new double[Math.max(1, solution.degree()) + 1];
            double[] barycentric = new double[4];
            ToDoubleFunction<double[]> phi = solution.restrictedTo(cell);
            for (int step = 0; step < values.length; step++) {
                double elapsed = from - earliest + (end - from) * step / (values.length - 1);
                for (int corner = 0; corner < 4; corner++) {
                    barycentric[corner] = first[corner] + elapsed * rates[corner];
                }
                values[step] = phi.applyAsDouble(barycentric);
            }
            return TimePolynomial.through(cell, from, end, values);
        }

        /** Of the face opposite a corner, allowing for the rounding of the time. */
        boolean isOnOrBeyond(int corner, double time) {
            double rounding = Math.abs(rates[corner] * time) * EPSILON;
            return first[corner] + (time - earliest) * rates[corner] <= SLACK + rounding;
        }
    }
}
