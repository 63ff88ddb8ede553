package org.worldtube.data.internal.field;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/**
 * A scalar or a vector from its records: linear between their times, and constant before and after them. A record has
 * each component's values at the nodes, followed by their summary.
 */
public final class Interpolation {
    private final FieldGeometry geometry;
    private final SortedAxis times;
    private final DoubleBuffer[] records;
    private final int components;
    private final int nodes;
    private final int perComponent;
    /** A vector's components are asked for in turn, at one point. */
    private final ThreadLocal<Stencil> stencils = ThreadLocal.withInitial(Stencil::new);

    public Interpolation(FieldGeometry geometry, double[] times, DoubleBuffer[] records, int components) {
        this.geometry = geometry;
        this.times = new SortedAxis(times);
        this.records = records;
        this.components = components;
        nodes = geometry.nodeCount();
        perComponent = records[0].capacity() / components;
    }

    /** {@code values} hands over each record's components at the nodes, in the order of the times. */
    public static Interpolation of(
            FieldGeometry geometry, double[] times, int components, Consumer<Consumer<double[]>> values) {
        int length = geometry.nodeCount() + geometry.summary(new double[geometry.nodeCount()]).length;
        try (RecordStore store = new RecordStore(times.length, components * length)) {
            values.accept(atNodes -> {
                try {
                    store.append(atNodes);
                    store.append(geometry.summary(atNodes));
                } catch (IOException failure) {
                    throw RecordStore.unusable(failure);
                }
            });
            return new Interpolation(geometry, times, store.records(), components);
        } catch (IOException failure) {
            throw RecordStore.unusable(failure);
        }
    }

    /** Values at a geometry's nodes, interpolated to points from those that are not NaN. */
    public static double[] at(FieldGeometry geometry, double[] values, double[][] points) {
        Stencil stencil = new Stencil();
        double[] found = new double[points[0].length];
        for (int point = 0; point < found.length; point++) {
            geometry.locate(points[0][point], points[1][point], stencil);
            double known = 0;
            for (int corner = 0; corner < Stencil.SIZE; corner++) {
                if (!Double.isNaN(values[stencil.nodes[corner]])) {
                    found[point] += stencil.weights[corner] * values[stencil.nodes[corner]];
                    known += stencil.weights[corner];
                }
            }
            found[point] /= known;
        }
        return found;
    }

    public List<Field> components() {
        return IntStream.range(0, components).<Field>mapToObj(Component::new).toList();
    }

    /** The weight that some of the nodes have at a point, from 0 to 1. */
    public double weightOf(BitSet some, double x, double y) {
        Stencil stencil = new Stencil();
        geometry.locate(x, y, stencil);
        return IntStream.range(0, Stencil.SIZE)
                .filter(corner -> some.get(stencil.nodes[corner]))
                .mapToDouble(corner -> stencil.weights[corner])
                .sum();
    }

    private void moveTo(double x, double y, double t, Stencil stencil) {
        if (x != stencil.x || y != stencil.y) {
            geometry.locate(x, y, stencil);
        }
        stencil.x = x;
        stencil.y = y;
        stencil.t = t;
        double index = times.index(t);
        for (int component = 0; component < components; component++) {
            stencil.values[component] = snapshot(index, component).value(stencil);
        }
    }

    private Snapshot snapshot(double index, int component) {
        int before = (int) index;
        return new Snapshot(
                records[before],
                records[Math.min(before + 1, records.length - 1)],
                index - before,
                component * perComponent,
                nodes);
    }

    private final class Component implements Field {
        private final int component;

        Component(int component) {
            this.component = component;
        }

        @Override
        public double at(double x, double y, double t) {
            Stencil stencil = stencils.get();
            if (x != stencil.x || y != stencil.y || t != stencil.t) {
                moveTo(x, y, t, stencil);
            }
            return stencil.values[component];
        }

        /** At each place the extremes in time are at the box's two ends, or at a record between them. */
        @Override
        public Optional<Range> range(Bounds box) {
            double from = times.index(box.minT());
            double to = times.index(box.maxT());
            List<Snapshot> snapshots = new ArrayList<>();
            for (int record = (int) from; record <= Math.ceil(to); record++) {
                snapshots.add(snapshot(Math.max(from, Math.min(record, to)), component));
            }
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            geometry.enclose(box, snapshots, range);
            return Optional.of(new Range(range.getMin(), range.getMax()));
        }
    }
}
