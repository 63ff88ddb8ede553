package org.worldtube.adapt.internal.start;

import java.util.stream.IntStream;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;

/**
 * The default resolution of a starting mesh in the box {@code span}: coarse, since refinement does the rest.
 *
 * <p>Bisection keeps the shape of the first cells, so their shape matters far more than their size. A long run
 * therefore gets wider cells along with its longer ones, unless φ settles and has no use for short ones.
 *
 * @param forced whether a source or a boundary drives φ
 * @param autonomous whether no field changes with time
 * @param mostCells no default exceeds it, unless the domain itself needs more
 */
public record Resolution(
        Bounds span,
        CharacteristicScales scales,
        boolean forced,
        boolean autonomous,
        double mostCells,
        int fewestLayers) {
    private static final int CELLS_PER_BRICK = 6;
    private static final int CELLS_PER_PRISM = 3;

    /** A budget: about 20,000 unknowns at degree 2. */
    private static final int USUAL_CELLS = 2400;

    /** A budget for the layers over a fine mesh of triangles, which keep the cells' shape: about 250,000 unknowns. */
    private static final int MAX_EXTRUDED_CELLS = 30_000;

    /** The usual number of cells then leaves room for 11 layers. */
    private static final int CELLS_ACROSS_A_SQUARE = 6;

    /** Budgets for a narrow strip, and for a very long run. */
    private static final int MAX_ALONG = 16;

    private static final int MAX_LAYERS = 300;

    /**
     * The Courant number of a layer. At 1, a front can lie along the faces, where J does not see it stray: Ogata and
     * Banks's step then had five times the error at the same cost.
     */
    private static final double COURANT = 0.8;

    /** On wider cells an invading front is led by the ripples ahead of it, which grow. Empirical; the other is a budget. */
    private static final double WIDTHS_PER_CELL = 2.8;

    private static final int MAX_ALONG_FRONTS = 40;

    /** Empirical: for given triangles that are too many for the usual number of cells. */
    private static final double MAX_COURANT = 2;

    /** The start-up takes one crossing of the domain, so two thirds of a run of three are past it. */
    private static final double CROSSINGS_TO_SETTLE = 3;

    /** Keeps a count that is whole but for rounding from depending on the units. */
    private static final double ROUNDING = 1e-6;

    /** Near-square bricks, but long ones along a strip. */
    public Bricks bricks() {
        for (int along = cellsAlong(); ; along--) {
            double size = span.length() / along;
            Bricks plan = new Bricks(count(width() / size - 0.5), count(height() / size - 0.5), 1);
            double room = usualCells() / CELLS_PER_BRICK / plan.count();
            if (along == 1 || neededLayers(cellsCrossed(plan)) <= room) {
                return new Bricks(plan.x(), plan.y(), layersWithin(room, cellsCrossed(plan)));
            }
        }
    }

    /** Bricks with no side in space longer than {@code size}. */
    public Bricks bricks(double size) {
        Bricks plan = new Bricks(count(width() / size), count(height() / size), 1);
        return new Bricks(plan.x(), plan.y(), layersOver(CELLS_PER_BRICK * plan.count(), cellsCrossed(plan)));
    }

    /** The side of the squares that would cover this domain as the bricks cover a box. */
    public double size(Cells coarse) {
        for (int along = cellsAlong(); ; along--) {
            double size = span.length() / along;
            double room = usualCells() / CELLS_PER_BRICK / squares(coarse, size);
            if (along == 1 || neededLayers(cellsCrossed(size)) <= room) {
                return size;
            }
        }
    }

    /** Layers for the triangles that cover most of the area. */
    public int extrusionLayers(Cells planar) {
        double squaredAreas = IntStream.range(0, planar.cellCount())
                .mapToDouble(cell -> Math.pow(planar.measure(cell), 2))
                .sum();
        double size = Math.sqrt(2 * squaredAreas / planar.measure());
        return layersOver((double) CELLS_PER_PRISM * planar.cellCount(), cellsCrossed(size));
    }

    /** Layers for unstructured cells of this size. */
    public int layers(Cells coarse, double size) {
        return layersOver(CELLS_PER_BRICK * squares(coarse, size), cellsCrossed(size));
    }

    /** Layers over cells whose size in space is given. */
    private int layersOver(double cellsPerLayer, double crossed) {
        double forShape = settles() ? 0 : Math.ceil(crossed / MAX_COURANT);
        double room = Math.max(usualCells() / cellsPerLayer, Math.min(forShape, MAX_EXTRUDED_CELLS / cellsPerLayer));
        return layersWithin(Math.min(Math.max(room, fewestLayers), mostCells / cellsPerLayer), crossed);
    }

    /** The layers for which the cells in space are made coarser, if need be. */
    private int neededLayers(double crossed) {
        return settles() ? fewestLayers : Math.max(fewestLayers, count(crossed / COURANT));
    }

    /** As far as there is room, layers follow advection through a cell, and diffusion through the domain. */
    private int layersWithin(double room, double crossed) {
        // The slowest mode between a Dirichlet and a Neumann boundary is a quarter of a wave.
        double decays = fourierNumber(2 * span.length() / Math.PI);
        double spreads = Math.min(CELLS_ACROSS_A_SQUARE, fourierNumber(span.length() / cellsAlong()));
        double wanted = Math.max(Math.max(fewestLayers, crossed / COURANT), Math.max(decays, spreads));
        return count(Math.min(wanted, Math.min(MAX_LAYERS, Math.floor(room + ROUNDING))));
    }

    /**
     * Whether φ tends to a steady state other than zero: a through flow flushes out all but what is fed in, and an eddy
     * keeps a cloud moving until diffusion has spread it.
     */
    private boolean settles() {
        if (scales.passesThrough()) {
            return autonomous && forced && scales.drift() * span.duration() > CROSSINGS_TO_SETTLE * span.length();
        }
        return autonomous && fourierNumber(span.length() / cellsAlong()) > 1;
    }

    private double fourierNumber(double distance) {
        return scales.diffusion() * span.duration() / distance / distance;
    }

    private double cellsCrossed(double size) {
        return scales.speed() * span.duration() / size;
    }

    private double cellsCrossed(Bricks plan) {
        return span.duration()
                * Math.hypot(scales.speedX() * plan.x() / width(), scales.speedY() * plan.y() / height());
    }

    private int cellsAlong() {
        return Math.max(
                usualCellsAlong(),
                count(Math.min(MAX_ALONG_FRONTS, span.length() / (WIDTHS_PER_CELL * scales.frontWidth()))));
    }

    /** Six cells across a square, and as many in all on another shape. */
    private int usualCellsAlong() {
        double aspect = span.length() / Math.min(width(), height());
        return Math.min(MAX_ALONG, count(CELLS_ACROSS_A_SQUARE * Math.sqrt(aspect) - 0.5));
    }

    private double usualCells() {
        return Math.min(USUAL_CELLS * Math.pow((double) cellsAlong() / usualCellsAlong(), 2), mostCells);
    }

    private double width() {
        return span.maxX() - span.minX();
    }

    private double height() {
        return span.maxY() - span.minY();
    }

    private static double squares(Cells domain, double size) {
        double area = domain.measure()
                / (domain.dimension() == 2 ? 1 : domain.bounds().duration());
        return Math.max(area / size / size, domain.bounds().length() / size);
    }

    private static int count(double wanted) {
        return Math.max(1, (int) Math.ceil(wanted - ROUNDING));
    }
}
