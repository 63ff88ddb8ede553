package org.worldtube.post.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/** Bounds a field over boxes by its own intervals, so that no peak is missed, and halves the loosest to tighten them. */
final class Enclosure {
    /** A budget. The bounds hold with any number. */
    private static final int HALVINGS = 200;

    private record Piece(Bounds box, int depth, double greatest) {}

    private Enclosure() {}

    /** Empty boxes give the range from ∞ to −∞, and a field without intervals that from −∞ to ∞. */
    static Range of(Field field, List<Bounds> boxes) {
        if (field.constant().isPresent() && !boxes.isEmpty()) {
            return new Range(field.constant().getAsDouble(), field.constant().getAsDouble());
        }
        return new Range(-greatest(field, -1, boxes), greatest(field, 1, boxes));
    }

    private static double greatest(Field field, int sign, List<Bounds> boxes) {
        PriorityQueue<Piece> pieces =
                new PriorityQueue<>(Comparator.comparingDouble(Piece::greatest).reversed());
        for (Bounds box : boxes) {
            pieces.add(piece(field, sign, box, 0));
        }
        if (pieces.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            Piece top = pieces.remove();
            for (Bounds half : halves(top.box(), top.depth() % 3)) {
                pieces.add(piece(field, sign, half, top.depth() + 1));
            }
        }
        return pieces.remove().greatest();
    }

    private static Piece piece(Field field, int sign, Bounds box, int depth) {
        double greatest = field.range(box)
                .map(range -> sign > 0 ? range.high() : -range.low())
                .orElse(Double.POSITIVE_INFINITY);
        return new Piece(box, depth, greatest);
    }

    private static List<Bounds> halves(Bounds box, int axis) {
        double[] lows = {box.minX(), box.minY(), box.minT()};
        double[] highs = {box.maxX(), box.maxY(), box.maxT()};
        if (lows[axis] == highs[axis]) {
            return List.of(box);
        }
        double[] upperLows = lows.clone();
        double[] lowerHighs = highs.clone();
        upperLows[axis] = (lows[axis] + highs[axis]) / 2;
        lowerHighs[axis] = upperLows[axis];
        return List.of(between(lows, lowerHighs), between(upperLows, highs));
    }

    private static Bounds between(double[] lows, double[] highs) {
        return new Bounds(lows[0], highs[0], lows[1], highs[1], lows[2], highs[2]);
    }
}
