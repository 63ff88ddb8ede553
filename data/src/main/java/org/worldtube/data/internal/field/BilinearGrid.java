package org.worldtube.data.internal.field;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;

/**
 * Nodes in columns and rows, with values that are bilinear between them. Its summary is a pyramid: the blocks of each
 * level have twice the side of those below.
 */
public final class BilinearGrid implements FieldGeometry {
    /** The side of the smallest blocks, in cells, is 2 to this power. The pyramid then adds a sixth to the values. */
    private static final int FINEST = 2;
    /** A box spans at least so many of the blocks that bound it, so they reach little beyond it. */
    private static final int BLOCKS_PER_SIDE = 2;

    private final GridIndexing indexing;
    private final int columns;
    private final int rows;
    /** The number of the first block of each level, and at the end that of all. */
    private final int[] firstBlock;

    private BilinearGrid(GridIndexing indexing, int columns, int rows) {
        this.indexing = indexing;
        this.columns = columns;
        this.rows = rows;
        int levels = 1;
        while (blocks(Math.max(columns, rows), levels - 1) > 1) {
            levels++;
        }
        firstBlock = new int[levels + 1];
        for (int level = 0; level < levels; level++) {
            firstBlock[level + 1] = firstBlock[level] + blocks(columns, level) * blocks(rows, level);
        }
    }

    /** The axes ascend. With a projection they are longitudes and latitudes. */
    public static BilinearGrid ofAxes(double[] across, double[] up, @Nullable MapProjection projection) {
        return new BilinearGrid(
                new AxisIndexing(new SortedAxis(across), new SortedAxis(up), projection), across.length, up.length);
    }

    /** The nodes run row by row; one that has no place is at NaN. */
    public static BilinearGrid ofNodes(int columns, double[] x, double[] y) {
        return new BilinearGrid(new CurvilinearIndexing(columns, x, y), columns, x.length / columns);
    }

    @Override
    public int nodeCount() {
        return columns * rows;
    }

    @Override
    public void locate(double x, double y, Stencil stencil) {
        indexing.place(x, y, stencil);
        weigh(stencil.column, stencil.row, stencil);
    }

    @Override
    public boolean reaches(double x, double y, double cells) {
        return indexing.reaches(x, y, cells);
    }

    @Override
    public double[] summary(double[] values) {
        double[] summary = new double[2 * firstBlock[firstBlock.length - 1]];
        Arrays.setAll(summary, place -> place % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        int side = 1 << FINEST;
        for (int block = 0; block < firstBlock[1]; block++) {
            int left = block % blocks(columns, 0) * side;
            int bottom = block / blocks(columns, 0) * side;
            for (int row = bottom; row <= Math.min(bottom + side, rows - 1); row++) {
                for (int column = left; column <= Math.min(left + side, columns - 1); column++) {
                    widen(summary, block, values[row * columns + column], values[row * columns + column]);
                }
            }
        }
        for (int level = 0; level + 2 < firstBlock.length; level++) {
            int width = blocks(columns, level);
            for (int block = firstBlock[level]; block < firstBlock[level + 1]; block++) {
                int place = block - firstBlock[level];
                int parent = firstBlock[level + 1] + place / width / 2 * blocks(columns, level + 1) + place % width / 2;
                widen(summary, parent, summary[2 * block], summary[2 * block + 1]);
            }
        }
        return summary;
    }

    @Override
    public void enclose(Bounds box, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        Bounds part = indexing.indices(box);
        int side = ((int) part.length() / BLOCKS_PER_SIDE) >> FINEST;
        if (side == 0) {
            encloseExactly(part, snapshots, range);
            return;
        }
        int level = Math.min(Integer.numberOfTrailingZeros(Integer.highestOneBit(side)), firstBlock.length - 2);
        for (int row = block(part.minY(), rows, level); row <= block(part.maxY(), rows, level); row++) {
            for (int column = block(part.minX(), columns, level);
                    column <= block(part.maxX(), columns, level);
                    column++) {
                for (Snapshot snapshot : snapshots) {
                    snapshot.includeBlock(firstBlock[level] + row * blocks(columns, level) + column, range);
                }
            }
        }
    }

    @Override
    public int[] links() {
        int[] links = new int[2 * ((columns - 1) * rows + columns * (rows - 1))];
        for (int node = 0, next = 0; node < nodeCount(); node++) {
            if (node % columns > 0) {
                links[next++] = node - 1;
                links[next++] = node;
            }
            if (node >= columns) {
                links[next++] = node - columns;
                links[next++] = node;
            }
        }
        return links;
    }

    /** The grid's lines cut the part into rectangles, and a bilinear function has its extremes at their corners. */
    private void encloseExactly(Bounds part, List<Snapshot> snapshots, DoubleSummaryStatistics range) {
        Stencil stencil = new Stencil();
        for (int row = (int) part.minY(); row <= Math.ceil(part.maxY()); row++) {
            for (int column = (int) part.minX(); column <= Math.ceil(part.maxX()); column++) {
                weigh(
                        Math.max(part.minX(), Math.min(column, part.maxX())),
                        Math.max(part.minY(), Math.min(row, part.maxY())),
                        stencil);
                for (Snapshot snapshot : snapshots) {
                    range.accept(snapshot.value(stencil));
                }
            }
        }
    }

    private void weigh(double column, double row, Stencil stencil) {
        int left = Math.min((int) column, columns - 2);
        int bottom = Math.min((int) row, rows - 2);
        double across = column - left;
        double up = row - bottom;
        stencil.nodes[0] = bottom * columns + left;
        stencil.nodes[1] = stencil.nodes[0] + 1;
        stencil.nodes[2] = stencil.nodes[0] + columns;
        stencil.nodes[3] = stencil.nodes[2] + 1;
        stencil.weights[0] = (1 - across) * (1 - up);
        stencil.weights[1] = across * (1 - up);
        stencil.weights[2] = (1 - across) * up;
        stencil.weights[3] = across * up;
    }

    static void widen(double[] summary, int block, double low, double high) {
        summary[2 * block] = low < summary[2 * block] ? low : summary[2 * block];
        summary[2 * block + 1] = high > summary[2 * block + 1] ? high : summary[2 * block + 1];
    }

    private static int block(double index, int nodes, int level) {
        return Math.min((int) index, nodes - 2) >> (FINEST + level);
    }

    private static int blocks(int nodes, int level) {
        return block(nodes, nodes, level) + 1;
    }
}
