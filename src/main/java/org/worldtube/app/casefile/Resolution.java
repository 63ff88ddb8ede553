package org.worldtube.app.casefile;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;

/**
 * The starting resolution of a case that gives none: coarse, since refinement does the rest.
 *
 * <p>Bisection keeps the shape of the first cells, so their shape matters far more than their size. A long run
 * therefore gets wider cells along with its longer ones, unless φ settles and has no use for short ones.
 */
final class Resolution {
    static final int CELLS_PER_BRICK = 6;
    static final int CELLS_PER_PRISM = 3;

    /** About 20,000 unknowns at degree 2. */
    private static final int USUAL_CELLS = 2400;
    /** What the layers over a fine mesh of triangles may add up to, for the sake of the cells' shape. */
    private static final int MOST_EXTRUDED_CELLS = 30_000;

    private static final int CELLS_ACROSS_A_SQUARE = 6;
    private static final int MOST_ALONG = 16;
    private static final int FEWEST_LAYERS = 3;
    private static final int MOST_LAYERS = 300;
    /**
     * The cells that the wind crosses in one layer. At 1, a front can lie along the faces, where J does not see it
     * stray: Ogata and Banks's step then had five times the error at the same cost.
     */
    private static final double COURANT = 0.8;
    /** Where the triangles are given, and too many for the usual number of cells. */
    private static final double GREATEST_COURANT = 2;
    /** After the wind has crossed the domain so often, most of the run is past the start-up. */
    private static final double CROSSINGS_TO_SETTLE = 3;
    /** Keeps a count that is whole but for rounding from depending on the units. */
    private static final double ROUNDING = 1e-6;

    private final Problem problem;
    private final Forcing forcing;
    private final double mostCells;
    private final double usualCells;
    private final @Nullable Transport known;

    /** No default exceeds {@code mostCells}, unless the domain itself needs more. */
    Resolution(Problem problem, Forcing forcing, double mostCells) {
        this(problem, forcing, mostCells, problem.isSteady() ? Transport.NONE : null);
    }

    private Resolution(Problem problem, Forcing forcing, double mostCells, @Nullable Transport known) {
        this.known = known;
        this.problem = problem;
        this.forcing = forcing;
        this.mostCells = mostCells;
        usualCells = Math.min(USUAL_CELLS, mostCells);
    }

    /** Within a tenth, the most cells whose cost stays within a limit. */
    static double mostCells(DoubleUnaryOperator cost, double limit) {
        double cells = Integer.MAX_VALUE;
        while (cells > 1 && cost.applyAsDouble(cells) > limit) {
            cells /= 1.1;
        }
        return cells;
    }

    /** The same, for a transport that need not be sampled. */
    Resolution with(Transport transport) {
        return isSteady() ? this : new Resolution(problem, forcing, mostCells, transport);
    }

    Problem problem() {
        return problem;
    }

    boolean isSteady() {
        return problem.isSteady();
    }

    int fewestLayers() {
        return isSteady() ? 1 : FEWEST_LAYERS;
    }

    /** Near-square bricks, but long ones along a strip. */
    Bricks bricks(Bounds box) {
        Transport transport = transportIn(box);
        for (int along = cellsAlong(box); ; along--) {
            double size = box.length() / along;
            Bricks plan = new Bricks(count(width(box) / size - 0.5), count(height(box) / size - 0.5), 1);
            double room = usualCells / CELLS_PER_BRICK / plan.count();
            double crossed = cellsCrossed(box, plan, transport);
            if (along == 1 || neededLayers(box, transport, crossed) <= room) {
                return new Bricks(plan.x(), plan.y(), layers(box, transport, crossed, room));
            }
        }
    }

    /** Bricks with no side in space longer than {@code size}. */
    Bricks bricks(Bounds box, double size) {
        Transport transport = transportIn(box);
        Bricks plan = new Bricks(count(width(box) / size), count(height(box) / size), 1);
        double crossed = cellsCrossed(box, plan, transport);
        return new Bricks(plan.x(), plan.y(), layersOver(CELLS_PER_BRICK * plan.count(), box, transport, crossed));
    }

    /** The side of the squares that would cover this domain as the bricks cover a box. */
    double size(Cells coarse, double endTime) {
        Bounds span = span(coarse, endTime);
        Transport transport = transportIn(coarse, endTime);
        for (int along = cellsAlong(span); ; along--) {
            double size = span.length() / along;
            double room = usualCells / CELLS_PER_BRICK / squares(coarse, size);
            if (along == 1 || neededLayers(span, transport, transport.speed() * span.duration() / size) <= room) {
                return size;
            }
        }
    }

    /** Layers for the triangles that cover most of the area. */
    int extrusionLayers(Cells planar, double endTime) {
        double squaredAreas = IntStream.range(0, planar.cellCount())
                .mapToDouble(cell -> Math.pow(planar.measure(cell), 2))
                .sum();
        double size = Math.sqrt(2 * squaredAreas / planar.measure());
        return layersOver((double) CELLS_PER_PRISM * planar.cellCount(), planar, endTime, size);
    }

    /** Layers for unstructured cells of this size. */
    int layers(Cells coarse, double endTime, double size) {
        return layersOver(CELLS_PER_BRICK * squares(coarse, size), coarse, endTime, size);
    }

    private int layersOver(double cellsPerLayer, Cells domain, double endTime, double size) {
        Bounds span = span(domain, endTime);
        Transport transport = transportIn(domain, endTime);
        return layersOver(cellsPerLayer, span, transport, transport.speed() * span.duration() / size);
    }

    private Transport transportIn(Bounds box) {
        return known == null ? Transport.in(box, problem) : known;
    }

    private Transport transportIn(Cells domain, double endTime) {
        return known == null ? Transport.in(domain, endTime, problem) : known;
    }

    /** Layers over cells whose size in space is given. */
    private int layersOver(double cellsPerLayer, Bounds span, Transport transport, double crossed) {
        double forShape = settles(span, transport) ? 0 : Math.ceil(crossed / GREATEST_COURANT);
        double room = Math.max(usualCells / cellsPerLayer, Math.min(forShape, MOST_EXTRUDED_CELLS / cellsPerLayer));
        return layers(span, transport, crossed, Math.min(Math.max(room, FEWEST_LAYERS), mostCells / cellsPerLayer));
    }

    /** The layers for which the cells in space are made coarser, if need be. */
    private int neededLayers(Bounds span, Transport transport, double crossed) {
        return settles(span, transport) ? fewestLayers() : Math.max(fewestLayers(), count(crossed / COURANT));
    }

    /** As far as there is room, layers follow the wind through a cell, and diffusion through the domain. */
    private int layers(Bounds span, Transport transport, double crossed, double room) {
        // The slowest mode between a given value and a sealed wall is a quarter of a wave.
        double decays = diffusionTimes(span, transport, 2 * span.length() / Math.PI);
        double spreads = Math.min(CELLS_ACROSS_A_SQUARE, diffusionTimes(span, transport, cellSize(span)));
        double wanted = Math.max(Math.max(fewestLayers(), crossed / COURANT), Math.max(decays, spreads));
        return count(Math.min(wanted, Math.min(MOST_LAYERS, Math.floor(room + ROUNDING))));
    }

    /**
     * Whether φ comes to rest at more than zero: a through wind flushes out all but what is fed in, and an eddy keeps
     * a cloud moving until diffusion has spread it.
     */
    private boolean settles(Bounds span, Transport transport) {
        if (transport.passesThrough()) {
            return forcing == Forcing.STEADY
                    && transport.drift() * span.duration() > CROSSINGS_TO_SETTLE * span.length();
        }
        return forcing != Forcing.VARYING && diffusionTimes(span, transport, cellSize(span)) > 1;
    }

    private static double diffusionTimes(Bounds span, Transport transport, double distance) {
        return transport.diffusion() * span.duration() / distance / distance;
    }

    private static double cellsCrossed(Bounds box, Bricks plan, Transport transport) {
        return box.duration()
                * Math.hypot(transport.speedX() * plan.x() / width(box), transport.speedY() * plan.y() / height(box));
    }

    /** Six cells across a square, and as many in all on another shape. */
    private static int cellsAlong(Bounds box) {
        double aspect = box.length() / Math.min(width(box), height(box));
        return Math.min(MOST_ALONG, count(CELLS_ACROSS_A_SQUARE * Math.sqrt(aspect) - 0.5));
    }

    private static double cellSize(Bounds box) {
        return box.length() / cellsAlong(box);
    }

    private static double squares(Cells domain, double size) {
        double area = domain.measure()
                / (domain.dimension() == 2 ? 1 : domain.bounds().duration());
        return Math.max(area / size / size, domain.bounds().length() / size);
    }

    private static Bounds span(Cells domain, double endTime) {
        Bounds bounds = domain.bounds();
        return new Bounds(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY(), bounds.minT(), endTime);
    }

    private static double width(Bounds box) {
        return box.maxX() - box.minX();
    }

    private static double height(Bounds box) {
        return box.maxY() - box.minY();
    }

    private static int count(double wanted) {
        return Math.max(1, (int) Math.ceil(wanted - ROUNDING));
    }
}
