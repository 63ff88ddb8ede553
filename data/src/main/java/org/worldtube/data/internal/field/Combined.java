package org.worldtube.data.internal.field;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;

/** A function of two fields that is monotone in each, so that its bounds on a box follow from theirs. */
public record Combined(Field first, Field second, DoubleBinaryOperator function) implements Field {
    /** Linear in time between fields that are constant in it, and constant before and after them. */
    public static Field inTime(double[] times, List<Field> fields) {
        return new Blend(new SortedAxis(times), fields);
    }

    @Override
    public double at(double x, double y, double t) {
        return function.applyAsDouble(first.at(x, y, t), second.at(x, y, t));
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return first.range(box).flatMap(one -> second.range(box).map(other -> one.combined(other, function)));
    }

    @Override
    public List<Field> jumpIndicators() {
        return Stream.concat(first.jumpIndicators().stream(), second.jumpIndicators().stream())
                .toList();
    }

    private record Blend(SortedAxis times, List<Field> fields) implements Field {
        @Override
        public double at(double x, double y, double t) {
            return between(times.index(t)).at(x, y, t);
        }

        @Override
        public Optional<Range> range(Bounds box) {
            double from = times.index(box.minT());
            double to = times.index(box.maxT());
            return Optional.of(Range.hull(IntStream.rangeClosed((int) from, (int) Math.ceil(to))
                    .mapToObj(record -> between(Math.max(from, Math.min(record, to)))
                            .range(box)
                            .orElseThrow())
                    .flatMapToDouble(range -> DoubleStream.of(range.low(), range.high()))));
        }

        private Field between(double index) {
            return new Combined(
                    fields.get((int) index),
                    fields.get((int) Math.ceil(index)),
                    (before, after) -> before + index % 1 * (after - before));
        }
    }
}
