package org.worldtube.post.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.GaussRule;
import org.worldtube.support.internal.Ascending;
import org.worldtube.support.internal.GoldenSection;

/** The mean of φ under a Gaussian against time, in one slab: what a well pumps. It follows rings of fixed points. */
final class GaussianMean {
    /** In standard deviations; beyond lie 4·10⁻⁶ of the weight. */
    private static final double REACH = 5;

    private static final GaussRule RADIAL = GaussRule.of(8, 0);
    private static final int ANGLES = 24;

    private record Line(double x, double y, double weight, List<TimePolynomial> pieces, double[] ends) {
        /** Null while the point is outside the domain. */
        @Nullable
        TimePolynomial at(double time) {
            TimePolynomial piece = pieces.get(Ascending.interval(ends, time));
            return piece.start() <= time && time <= piece.end() ? piece : null;
        }
    }

    private final List<Line> lines = new ArrayList<>();
    private final int degree;

    GaussianMean(double x, double y, double deviation, Solution slab, TimeLines tracer) {
        degree = Math.max(1, slab.degree());
        for (int ring = 0; ring < RADIAL.points().length; ring++) {
            double radius = REACH * RADIAL.points()[ring];
            for (int step = 0; step < ANGLES; step++) {
                double angle = 2 * Math.PI * (step + GoldenSection.after(ring + 1)) / ANGLES;
                double atX = x + deviation * radius * Math.cos(angle);
                double atY = y + deviation * radius * Math.sin(angle);
                List<TimePolynomial> pieces = tracer.pieces(slab, atX, atY);
                if (!pieces.isEmpty()) {
                    double weight = RADIAL.weights()[ring] * radius * Math.exp(-radius * radius / 2);
                    lines.add(new Line(
                            atX,
                            atY,
                            weight,
                            pieces,
                            pieces.stream().mapToDouble(TimePolynomial::end).toArray()));
                }
            }
        }
    }

    /** Interpolants of the mean, on about twice as many pieces as a point has. They depend on the mesh alone. */
    List<TimePolynomial> pieces() {
        double[] ends = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.ends))
                .sorted()
                .toArray();
        double start = lines.stream()
                .mapToDouble(line -> line.pieces.get(0).start())
                .min()
                .orElse(0);
        int stride = Math.max(1, lines.size() / 2);
        List<TimePolynomial> pieces = new ArrayList<>();
        for (int index = (ends.length - 1) % stride; index >= 0 && index < ends.length; index += stride) {
            if (ends[index] > start) {
                pieces.add(piece(start, ends[index]));
                start = ends[index];
            }
        }
        return pieces;
    }

    /** Hands over the points that are in the domain at a time, with weights that sum to 1. */
    void forEachPoint(double time, TimeSeries.Points points) {
        double sum = lines.stream()
                .filter(line -> line.at(time) != null)
                .mapToDouble(Line::weight)
                .sum();
        for (Line line : lines) {
            TimePolynomial piece = line.at(time);
            if (piece != null) {
                points.accept(piece, line.x, line.y, line.weight / sum);
            }
        }
    }

    /** Its cell is that of the first line, which is the nearest to the centre. */
    private TimePolynomial piece(double start, double end) {
        double[] values = new double[degree + 1];
        for (int step = 0; step <= degree; step++) {
            int node = step;
            double time = step == degree ? end : start + (end - start) * step / degree;
            forEachPoint(time, (piece, _x, _y, weight) -> values[node] += weight * piece.atTime(time));
        }
        TimePolynomial nearest = Objects.requireNonNullElse(
                lines.get(0).at((start + end) / 2), lines.get(0).pieces.get(0));
        return TimePolynomial.through(nearest.cell(), start, end, values);
    }
}
