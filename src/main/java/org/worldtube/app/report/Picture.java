package org.worldtube.app.report;

import org.worldtube.fem.CellView;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/** Draws a cut on a raster over the domain's box, and gives it as a data URL. What lies outside stays clear. */
final class Picture {
    /** A thinner box is stretched across, or nothing could be seen of it. */
    private static final double MOST_ASPECT = 12;

    private static final double SLACK = 1e-9;
    private static final int[] MESH_COLOURS = {0, 0x14202e};
    private static final int[][] TRIANGLE_CORNERS = {{0, 0}, {1, 0}, {0, 1}, {0, 1}};
    private static final int[][] RECTANGLE_CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    private final Bounds box;
    private final int width;
    private final int height;
    private final double[] place = new double[3];
    /** The corners of the cell at hand, in pixels. */
    private final double[] xs = new double[4];

    private final double[] ys = new double[4];

    Picture(Bounds box, int longerSide) {
        this.box = box;
        width = side(box.maxX() - box.minX(), longerSide);
        height = side(box.maxY() - box.minY(), longerSide);
    }

    String ofField(CellView cut, Range range) {
        Png png = new Png(width, height, Palette.colours());
        PlanePolynomial phi = new PlanePolynomial(cut);
        boolean triangles = cut.shape() == CellView.Shape.TRIANGLE;
        int last = triangles ? 2 : 3;
        for (int cell = 0; cell < cut.cellCount(); cell++) {
            moveTo(cut, cell, last + 1);
            phi.moveTo(cell);
            int flatColour = Palette.index(phi.least(), range);
            boolean flat = flatColour == Palette.index(phi.greatest(), range);
            double area = (xs[1] - xs[0]) * (ys[last] - ys[0]) - (ys[1] - ys[0]) * (xs[last] - xs[0]);
            int left = firstPixel(xs);
            int right = lastPixel(xs, width);
            int bottom = lastPixel(ys, height);
            for (int row = firstPixel(ys); row <= bottom; row++) {
                for (int column = left; column <= right; column++) {
                    double dx = column + 0.5 - xs[0];
                    double dy = row + 0.5 - ys[0];
                    double u = (dx * (ys[last] - ys[0]) - dy * (xs[last] - xs[0])) / area;
                    double v = (dy * (xs[1] - xs[0]) - dx * (ys[1] - ys[0])) / area;
                    if (!triangles || (u > -SLACK && v > -SLACK && u + v < 1 + SLACK)) {
                        png.set(column, row, flat ? flatColour : Palette.index(phi.at(u, v), range));
                    }
                }
            }
        }
        return png.url();
    }

    /** The outlines of the space-time cells, without the diagonals that split a quadrilateral. */
    String ofMesh(CellView cut) {
        Png png = new Png(width, height, MESH_COLOURS);
        int corners = cut.shape() == CellView.Shape.TRIANGLE ? 3 : 4;
        for (int cell = 0; cell < cut.cellCount(); cell++) {
            moveTo(cut, cell, corners);
            for (int from = 0; from < corners; from++) {
                if (!isDiagonal(cut, cell, from)) {
                    line(png, from, (from + 1) % corners);
                }
            }
        }
        return png.url();
    }

    /** Whether the edge from a corner to the next one only splits the cut of a tetrahedron in two. */
    private static boolean isDiagonal(CellView cut, int cell, int corner) {
        int other = corner == 0 ? cell - 1 : cell + 1;
        return corner != 1 && other >= 0 && other < cut.cellCount() && cut.meshCell(other) == cut.meshCell(cell);
    }

    private int side(double length, int longerSide) {
        return (int) Math.ceil(longerSide * Math.max(length / box.length(), 1 / MOST_ASPECT));
    }

    /** A triangle's last corner stands for the fourth too. */
    private void moveTo(CellView cut, int cell, int corners) {
        for (int corner = 0; corner < 4; corner++) {
            int[] steps = corners == 3 ? TRIANGLE_CORNERS[corner] : RECTANGLE_CORNERS[corner];
            cut.locate(cut.node(cell, steps[0] * cut.degree(), steps[1] * cut.degree(), 0), place);
            xs[corner] = width * (place[0] - box.minX()) / (box.maxX() - box.minX());
            ys[corner] = height * (box.maxY() - place[1]) / (box.maxY() - box.minY());
        }
    }

    private static int firstPixel(double[] corners) {
        double low = Math.min(Math.min(corners[0], corners[1]), Math.min(corners[2], corners[3]));
        return Math.max(0, (int) Math.ceil(low - 0.5));
    }

    private static int lastPixel(double[] corners, int count) {
        double high = Math.max(Math.max(corners[0], corners[1]), Math.max(corners[2], corners[3]));
        return Math.min(count - 1, (int) Math.floor(high - 0.5));
    }

    /** Always from the same end, so that the two cells at an edge set the same pixels. */
    private void line(Png png, int a, int b) {
        int from = xs[a] < xs[b] || (xs[a] == xs[b] && ys[a] < ys[b]) ? a : b;
        double dx = xs[a + b - from] - xs[from];
        double dy = ys[a + b - from] - ys[from];
        int steps = 1 + (int) Math.max(Math.abs(dx), Math.abs(dy));
        for (int step = 0; step <= steps; step++) {
            int column = (int) (xs[from] + dx * step / steps + SLACK);
            int row = (int) (ys[from] + dy * step / steps + SLACK);
            png.set(Math.min(width - 1, column), Math.min(height - 1, row), 1);
        }
    }
}
