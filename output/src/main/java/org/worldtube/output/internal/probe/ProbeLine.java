package org.worldtube.output.internal.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/** The cells that a fixed point passes through, in the order of time. In each, φ is one polynomial in t. */
public final class ProbeLine {
    private final List<Passage> passages = new ArrayList<>();

    /** A line in a face or an edge lies in several cells at once, of which one is enough. */
    private ProbeLine(List<Passage> found) {
        found.sort(Comparator.comparingDouble(Passage::start));
        double covered = Double.NEGATIVE_INFINITY;
        for (Passage passage : found) {
            if (passage.end() > covered) {
                passages.add(passage.from(Math.max(covered, passage.start())));
                covered = passage.end();
            }
        }
    }

    /** The lines of many points, in one pass over the cells. */
    public static List<ProbeLine> through(Mesh mesh, double[] xs, double[] ys) {
        int[] byX = IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> xs[point]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sortedXs = Arrays.stream(byX).mapToDouble(point -> xs[point]).toArray();
        List<List<Passage>> found = new ArrayList<>();
        Arrays.stream(byX).forEach(_point -> found.add(new ArrayList<>()));
        double[] low = new double[2];
        double[] high = new double[2];
        for (int cell = 0; cell < mesh.cellCount() && xs.length > 0; cell++) {
            enclose(mesh, cell, low, high);
            for (int rank = countBelow(sortedXs, low[0]); rank < xs.length && sortedXs[rank] <= high[0]; rank++) {
                int point = byX[rank];
                if (ys[point] >= low[1] && ys[point] <= high[1]) {
                    Passage.through(mesh, cell, xs[point], ys[point]).ifPresent(found.get(point)::add);
                }
            }
        }
        return found.stream().map(ProbeLine::new).toList();
    }

    public boolean isEmpty() {
        return passages.isEmpty();
    }

    /** φ at ascending times, and NaN outside the mesh. */
    public double[] values(Solution solution, double[] times) {
        double[] values = new double[times.length];
        int next = 0;
        for (int row = 0; row < times.length; row++) {
            while (next < passages.size() && passages.get(next).end() < times[row]) {
                next++;
            }
            boolean inside = next < passages.size() && passages.get(next).start() <= times[row];
            values[row] = inside ? passages.get(next).phi(solution, times[row]) : Double.NaN;
        }
        return values;
    }

    List<Passage> passages() {
        return passages;
    }

    /** How many of the ascending values are less than the limit. */
    static int countBelow(double[] ascending, double limit) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void enclose(Mesh mesh, int cell, double[] low, double[] high) {
        for (int axis = 0; axis < 2; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < 4; corner++) {
                double coordinate = mesh.coordinate(mesh.vertex(cell, corner), axis);
                least = Math.min(least, coordinate);
                greatest = Math.max(greatest, coordinate);
            }
            low[axis] = least - Passage.SLACK * (greatest - least);
            high[axis] = greatest + Passage.SLACK * (greatest - least);
        }
    }
}
