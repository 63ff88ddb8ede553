package org.worldtube.app.casefile;

import java.util.stream.IntStream;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;

/** The starting resolution of a case that gives none: coarse, since refinement does the rest. */
final class Resolution {
    static final int FEWEST_LAYERS = 3;

    private static final int CELLS_ACROSS_A_SQUARE = 6;
    private static final int FEWEST_ACROSS = 2;
    private static final int MOST_ALONG = 100;
    private static final int MOST_LAYERS_FOR_DIFFUSION = 6;
    private static final int MOST_LAYERS = 100;
    private static final int MOST_PRISMS = 10_000;
    private static final int SAMPLES_A_SIDE = 8;
    private static final int SAMPLES = SAMPLES_A_SIDE * SAMPLES_A_SIDE * SAMPLES_A_SIDE;
    /** Samples lie off the middle, where a wind may be singular. */
    private static final double SAMPLE_OFFSET = 0.487;
    /** Keeps a count that is whole but for rounding from depending on the units. */
    private static final double ROUNDING = 1e-6;

    private Resolution() {}

    /** Near-square bricks, in layers about as long as the wind needs to cross one. */
    static Bricks bricks(Bounds box, Problem problem) {
        double size = size(box);
        return new Bricks(
                count((box.maxX() - box.minX()) / size - 0.5, FEWEST_ACROSS, MOST_ALONG),
                count((box.maxY() - box.minY()) / size - 0.5, FEWEST_ACROSS, MOST_ALONG),
                layers(box, size, problem));
    }

    /** Bricks with no side in space longer than {@code size}. */
    static Bricks bricks(Bounds box, double size, Problem problem) {
        return new Bricks(
                count((box.maxX() - box.minX()) / size, 1, Integer.MAX_VALUE),
                count((box.maxY() - box.minY()) / size, 1, Integer.MAX_VALUE),
                layers(box, size, problem));
    }

    /** A cell size that puts six cells across a square, and as many in all on another shape, or two across it. */
    static double size(Bounds box) {
        double shorter = Math.min(box.maxX() - box.minX(), box.maxY() - box.minY());
        double size = Math.min(Math.sqrt(shorter * box.length()) / CELLS_ACROSS_A_SQUARE, shorter / FEWEST_ACROSS);
        return Math.max(size, box.length() / MOST_ALONG);
    }

    /** Layers for the triangles that cover most of the area, but few if the triangles are many. */
    static int extrusionLayers(Cells planar, double endTime, Problem problem) {
        double squares = IntStream.range(0, planar.cellCount())
                .mapToDouble(cell -> Math.pow(planar.measure(cell), 2))
                .sum();
        int layers = layers(planar, endTime, Math.sqrt(2 * squares / planar.measure()), problem);
        return Math.min(layers, Math.max(FEWEST_LAYERS, MOST_PRISMS / planar.cellCount()));
    }

    /** Layers for cells of this size, from the wind at the centres of a mesh's cells, each picked by its measure. */
    static int layers(Cells mesh, double endTime, double size, Problem problem) {
        double[] points = new double[3 * SAMPLES];
        double share = mesh.measure() / SAMPLES;
        double covered = 0;
        int cell = -1;
        for (int sample = 0; sample < SAMPLES; sample++) {
            while (covered < (sample + SAMPLE_OFFSET) * share) {
                covered += mesh.measure(++cell);
            }
            for (int axis = 0; axis < 3; axis++) {
                points[3 * sample + axis] = mesh.centre(cell, axis);
            }
            if (mesh.dimension() == 2) {
                points[3 * sample + 2] = endTime * (sample % SAMPLES_A_SIDE + SAMPLE_OFFSET) / SAMPLES_A_SIDE;
            }
        }
        return layersAt(points, endTime - mesh.bounds().minT(), size, problem);
    }

    private static int layers(Bounds box, double size, Problem problem) {
        double[] points = new double[3 * SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            int row = sample / SAMPLES_A_SIDE % SAMPLES_A_SIDE;
            int instant = sample / SAMPLES_A_SIDE / SAMPLES_A_SIDE;
            points[3 * sample] =
                    box.minX() + (box.maxX() - box.minX()) * (sample % SAMPLES_A_SIDE + SAMPLE_OFFSET) / SAMPLES_A_SIDE;
            points[3 * sample + 1] =
                    box.minY() + (box.maxY() - box.minY()) * (row + 1 - SAMPLE_OFFSET) / SAMPLES_A_SIDE;
            points[3 * sample + 2] = box.minT() + box.duration() * (instant + SAMPLE_OFFSET) / SAMPLES_A_SIDE;
        }
        return layersAt(points, box.duration(), size, problem);
    }

    /** Time layers about as long as the root-mean-square wind at these points needs to cross a cell of this size. */
    private static int layersAt(double[] points, double duration, double size, Problem problem) {
        double squaredSpeed = 0;
        double diffusion = 0;
        for (int at = 0; at < points.length; at += 3) {
            double alongX = problem.velocityX().at(points[at], points[at + 1], points[at + 2]);
            double alongY = problem.velocityY().at(points[at], points[at + 1], points[at + 2]);
            squaredSpeed += (alongX * alongX + alongY * alongY) / SAMPLES;
            diffusion += problem.diffusion().at(points[at], points[at + 1], points[at + 2]) / SAMPLES;
        }
        return Math.max(
                count(Math.sqrt(squaredSpeed) * duration / size, FEWEST_LAYERS, MOST_LAYERS),
                count(diffusion * duration / (size * size), FEWEST_LAYERS, MOST_LAYERS_FOR_DIFFUSION));
    }

    private static int count(double wanted, int fewest, int most) {
        return Math.max(fewest, Math.min(most, (int) Math.ceil(wanted - ROUNDING)));
    }
}
