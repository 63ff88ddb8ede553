package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.support.internal.GoldenSection;
import org.worldtube.support.internal.Parallel;

/** Stands in for the range of a field that does not know its own, with samples on a lattice over a box. */
final class LatticeRange {
    private static final int BLOCKS = 64;
    private static final int MIN_BLOCKS_IN_TIME = 2;
    /** Every level of a study asks for the same lattice. */
    private static final Map<Field, Map<Search, LatticeRange>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** What is looked for, with the samples along each axis of a block in three dimensions and in fewer. */
    enum Feature {
        /** Data hides spots, which an even lattice finds best. */
        PEAK(4, 8),
        /** A coefficient hides sheets. With each block's samples shifted, far fewer find a far thinner one. */
        SHEET(1, 4);

        private final int inSpace;
        private final int inPlane;

        Feature(int inSpace, int inPlane) {
            this.inSpace = inSpace;
            this.inPlane = inPlane;
        }
    }

    private record Search(Bounds box, Feature feature) {}

    private final Feature feature;
    private final double[] origin;
    private final double[] sides;
    private final int[] blocks = new int[3];
    private final int[] samples = new int[3];
    private final double[] lows;
    private final double[] highs;

    private LatticeRange(Field field, Bounds box, Feature feature, int blocksInTime) {
        this.feature = feature;
        origin = new double[] {box.minX(), box.minY(), box.minT()};
        sides = new double[] {box.maxX() - box.minX(), box.maxY() - box.minY(), box.duration()};
        boolean flat = sides[0] == 0 || sides[1] == 0 || sides[2] == 0;
        for (int axis = 0; axis < 3; axis++) {
            blocks[axis] = sides[axis] == 0 ? 1 : axis == 2 ? blocksInTime : BLOCKS;
            samples[axis] = sides[axis] == 0 ? 1 : flat ? feature.inPlane : feature.inSpace;
        }
        lows = new double[blocks[0] * blocks[1] * blocks[2]];
        highs = new double[lows.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        Parallel.chunks(lows.length, BLOCKS, (from, to) -> {
            for (int block = from; block < to; block++) {
                sampleBlock(field, block);
            }
        });
    }

    /**
     * The field itself if it is smooth or knows its range, or else the field with a sampled one inside the box. So many time slabs
     * share the lattice's blocks in time.
     */
    static Field withRange(Field field, Bounds box, Feature feature, int slabs) {
        if (field.constant().isPresent() || field.isSmooth() || field.range(box).isPresent()) {
            return field;
        }
        // Those of many slabs together would take more memory than one whole lattice, so they are not kept.
        LatticeRange lattice = BLOCKS / slabs < MIN_BLOCKS_IN_TIME
                ? new LatticeRange(field, box, feature, MIN_BLOCKS_IN_TIME)
                : KNOWN.computeIfAbsent(field, _unused -> new ConcurrentHashMap<>())
                        .computeIfAbsent(
                                new Search(box, feature),
                                _unused -> new LatticeRange(field, box, feature, BLOCKS / slabs));
        return new Field() {
            @Override
            public double at(double x, double y, double t) {
                return field.at(x, y, t);
            }

            @Override
            public Optional<Range> range(Bounds part) {
                return lattice.over(part);
            }
        };
    }

    private void sampleBlock(Field field, int block) {
        double shift = feature == Feature.SHEET ? GoldenSection.after(block, 0.5) : 0.5;
        for (int k = 0; k < samples[2]; k++) {
            double t = position(2, block / blocks[0] / blocks[1], k + shift);
            for (int j = 0; j < samples[1]; j++) {
                double y = position(1, block / blocks[0] % blocks[1], j + shift);
                for (int i = 0; i < samples[0]; i++) {
                    // The box may reach beyond the domain; inside it, quadrature reports a bad value.
                    double value = field.atOrNaN(position(0, block % blocks[0], i + shift), y, t);
                    lows[block] = value < lows[block] ? value : lows[block];
                    highs[block] = value > highs[block] ? value : highs[block];
                }
            }
        }
    }

    private double position(int axis, int block, double sample) {
        return origin[axis] + sides[axis] * (block + sample / samples[axis]) / blocks[axis];
    }

    /** Empty for a part so small that its own quadrature is finer than the lattice. */
    private Optional<Range> over(Bounds part) {
        double[] from = {part.minX(), part.minY(), part.minT()};
        double[] to = {part.maxX(), part.maxY(), part.maxT()};
        int[] first = new int[3];
        int[] last = new int[3];
        boolean coarse = false;
        for (int axis = 0; axis < 3; axis++) {
            if (sides[axis] > 0) {
                double perBlock = blocks[axis] / sides[axis];
                // A peak whose samples lie just outside may still reach in.
                double margin = 1.0 / samples[axis];
                first[axis] = Math.max(0, Math.min(blocks[axis] - 1, (int)
                        ((from[axis] - origin[axis]) * perBlock - margin)));
                last[axis] = Math.min(blocks[axis] - 1, (int) ((to[axis] - origin[axis]) * perBlock + margin));
                coarse |= (to[axis] - from[axis]) * perBlock * samples[axis] > 1;
            }
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = first[2]; coarse && k <= last[2]; k++) {
            for (int j = first[1]; j <= last[1]; j++) {
                for (int i = first[0]; i <= last[0]; i++) {
                    low = Math.min(low, lows[i + blocks[0] * (j + blocks[1] * k)]);
                    high = Math.max(high, highs[i + blocks[0] * (j + blocks[1] * k)]);
                }
            }
        }
        return low <= high ? Optional.of(new Range(low, high)) : Optional.empty();
    }
}
