package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;

/** The {@link Projection} of a datum that is another field on each region or wall. None is read outside its own. */
final class PiecewiseProjection {
    private final List<Projection> projections = new ArrayList<>();
    private final int[] projectionOf;
    private final int[] placeInProjection;

    PiecewiseProjection(
            Simplices simplices, IntFunction<Field> fieldOn, BiFunction<Field, Simplices, Projection> projector) {
        projectionOf = new int[simplices.count()];
        placeInProjection = new int[simplices.count()];
        IdentityHashMap<Field, Integer> numbers = new IdentityHashMap<>();
        List<Field> fields = new ArrayList<>();
        List<IntStream.Builder> members = new ArrayList<>();
        for (int simplex = 0; simplex < projectionOf.length; simplex++) {
            projectionOf[simplex] = numbers.computeIfAbsent(fieldOn.apply(simplex), field -> {
                fields.add(field);
                members.add(IntStream.builder());
                return fields.size() - 1;
            });
            members.get(projectionOf[simplex]).add(simplex);
        }
        for (int number = 0; number < fields.size(); number++) {
            int[] own = members.get(number).build().toArray();
            int[] faces = new int[own.length];
            for (int place = 0; place < own.length; place++) {
                placeInProjection[own[place]] = place;
                faces[place] = simplices.faces()[own[place]];
            }
            Simplices part = new Simplices(simplices.grid(), simplices.corners(), faces);
            projections.add(projector.apply(fields.get(number), part));
        }
    }

    boolean isZeroOn(int simplex) {
        return projections.get(projectionOf[simplex]).isZero();
    }

    /** Writes the values at the nodes of a simplex. */
    void gather(int simplex, double[] values) {
        projections.get(projectionOf[simplex]).gather(placeInProjection[simplex], values);
    }

    /** See {@link Projection#missed}. */
    double missed(int simplex) {
        return projections.get(projectionOf[simplex]).missed(placeInProjection[simplex]);
    }

    double greatestMissed() {
        return IntStream.range(0, projectionOf.length)
                .mapToDouble(this::missed)
                .max()
                .orElse(0);
    }

    /** The greatest size of a nodal value on a simplex. */
    double magnitude(int simplex) {
        return projections.get(projectionOf[simplex]).magnitude(placeInProjection[simplex]);
    }
}
