package org.worldtube.fem.internal.data;

import java.util.Optional;
import java.util.function.Predicate;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.geometry.Simplex;

/**
 * Covers a cell with ever smaller boxes, to show that a field's range is harmless in all of them. The one box around a
 * thin cell that slants holds far more than the cell, and with it any layer that runs alongside.
 */
final class BoxCover {
    /**
     * A cell needs about as many boxes as it is times as long as its distance from the layer. After so many halvings,
     * only one of two halves that may both harm is followed, so a cell that all but touches is probed at a thousand
     * places.
     */
    private static final int COMPLETE_HALVINGS = 10;
    /** A box that may still harm after so many halvings touches the layer. */
    private static final int MAX_HALVINGS = 40;
    /** How far inside the cell, in barycentric coordinates, the cover ends, so that a jump on a face is not in it. */
    private static final double INSET = 1e-9;

    private final Field field;
    private final Predicate<Range> isHarmless;
    private final int corners;
    /** The middle of the cell's box, from which boxes are measured, and its barycentric coordinates. */
    private final double[] middle = new double[3];

    private final double[] atMiddle = new double[4];
    /** By axis, the derivatives of the barycentric coordinates. */
    private final double[][] slopes = new double[3][4];
    /** What a length along each axis counts for, when the longest side of a box is halved. */
    private final double[] weights = new double[3];

    private BoxCover(Field field, int corners, Predicate<Range> isHarmless) {
        this.field = field;
        this.corners = corners;
        this.isHarmless = isHarmless;
    }

    /** Whether the field's range is shown to be harmless all over a cell. */
    static boolean clears(Field field, Simplices cells, int simplex, Predicate<Range> isHarmless) {
        BoxCover cover = new BoxCover(field, cells.corners(), isHarmless);
        Bounds box = cells.box(simplex);
        double[] highs = {(box.maxX() - box.minX()) / 2, (box.maxY() - box.minY()) / 2, box.duration() / 2};
        cover.middle[0] = box.minX() + highs[0];
        cover.middle[1] = box.minY() + highs[1];
        cover.middle[2] = box.minT() + highs[2];
        cover.measure(cells, simplex, highs);
        double[] lows = {-highs[0], -highs[1], -highs[2]};
        return !cover.mayHarm(lows, highs) || cover.halvesClear(lows, highs, 0);
    }

    private void measure(Simplices cells, int simplex, double[] halfSides) {
        MeshArrays mesh = cells.mesh().arrays();
        Simplex cell = new Simplex(3, mesh.coordinates(), mesh.cells(), cells.cell(simplex));
        cell.weigh(middle, 0, atMiddle);
        for (int axis = 0; axis < 3; axis++) {
            for (int corner = 0; corner < corners; corner++) {
                slopes[axis][corner] = cell.slope(corner, axis);
            }
            weights[axis] = halfSides[axis] > 0 ? 1 / halfSides[axis] : 0;
        }
        // Most layers stand still, and cuts in time would only multiply the boxes.
        Bounds whole = cells.grid().whole().bounds();
        Bounds lasting = new Bounds(middle[0], middle[0], middle[1], middle[1], whole.minT(), whole.maxT());
        if (weights[2] > 0
                && field.range(lasting)
                        .filter(range -> range.low() == range.high())
                        .isPresent()) {
            weights[2] = 0;
        }
    }

    /** Shrinks the box too. It may harm if the field knows no range for it. */
    private boolean mayHarm(double[] lows, double[] highs) {
        if (!shrinkToCell(lows, highs)) {
            return false;
        }
        Optional<Range> range = field.range(new Bounds(
                middle[0] + lows[0],
                middle[0] + highs[0],
                middle[1] + lows[1],
                middle[1] + highs[1],
                middle[2] + lows[2],
                middle[2] + highs[2]));
        return range.isEmpty() || !isHarmless.test(range.get());
    }

    private boolean halvesClear(double[] lows, double[] highs, int halvings) {
        if (halvings == MAX_HALVINGS) {
            return false;
        }
        int longest = 0;
        for (int axis = 1; axis < 3; axis++) {
            if (weights[axis] * (highs[axis] - lows[axis]) > weights[longest] * (highs[longest] - lows[longest])) {
                longest = axis;
            }
        }
        double[] firstHighs = highs.clone();
        double[] secondLows = lows.clone();
        firstHighs[longest] = (lows[longest] + highs[longest]) / 2;
        secondLows[longest] = firstHighs[longest];
        if (mayHarm(lows, firstHighs)) {
            boolean clear = halvesClear(lows, firstHighs, halvings + 1);
            if (!clear || halvings >= COMPLETE_HALVINGS) {
                return clear;
            }
        }
        return !mayHarm(secondLows, highs) || halvesClear(secondLows, highs, halvings + 1);
    }

    /** Cuts off what lies beyond each face of the cell in turn, and returns whether anything is left. */
    private boolean shrinkToCell(double[] lows, double[] highs) {
        for (int corner = 0; corner < corners; corner++) {
            double greatest = atMiddle[corner] - INSET;
            for (int axis = 0; axis < 3; axis++) {
                greatest += slopes[axis][corner] * (slopes[axis][corner] > 0 ? highs[axis] : lows[axis]);
            }
            if (greatest < 0) {
                return false;
            }
            for (int axis = 0; axis < 3; axis++) {
                double slope = slopes[axis][corner];
                if (slope > 0) {
                    lows[axis] = Math.max(lows[axis], highs[axis] - greatest / slope);
                } else if (slope < 0) {
                    highs[axis] = Math.min(highs[axis], lows[axis] - greatest / slope);
                }
            }
        }
        return true;
    }
}
