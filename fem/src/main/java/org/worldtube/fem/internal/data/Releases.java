package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Field;
import org.worldtube.fem.Release;
import org.worldtube.fem.internal.data.ReleaseProjection.Part;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.WellRates;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/** A problem's releases and wells, projected onto polynomials of a degree. The parts are by {@link Simplices#faces}. */
record Releases(Equation equation, int degree) {
    /** As a fraction of the time span. Slabs end at a release's time, but for rounding. */
    private static final double SAME_TIME = 1e-9;

    /** Whether its mass is part of what enters through the start. */
    static boolean isAtStart(Release release, Bounds bounds) {
        double delay = release.time().orElse(bounds.minT()) - bounds.minT();
        return delay >= 0 && delay <= SAME_TIME * bounds.duration();
    }

    /** The rates, what wells inject, and the masses that are set free later. */
    Map<Integer, List<Part>> inCells() {
        Map<Integer, List<Part>> parts = new HashMap<>();
        Bounds bounds = equation.grid().whole().bounds();
        equation.problem().releases().forEach((name, release) -> {
            addRate("release " + name, release, parts);
            double time = release.time().orElse(bounds.minT());
            if (release.mass() != 0 && !isAtStart(release, bounds) && time > bounds.minT() && time < bounds.maxT()) {
                Simplices cells = Simplices.cells(equation.grid());
                add(ReleaseProjection.ofImpulse("release " + name, release, cells, degree), cells, parts);
            }
        });
        equation.problem().wells().forEach((name, well) -> addRate("well " + name, well.injection(), parts));
        return parts;
    }

    Map<Integer, List<Part>> atStart() {
        Map<Integer, List<Part>> parts = new HashMap<>();
        equation.problem().releases().forEach((name, release) -> {
            if (release.mass() != 0
                    && isAtStart(release, equation.grid().whole().bounds())) {
                Simplices start = Simplices.faces(equation.grid(), tag -> tag == Mesh.START);
                add(
                        ReleaseProjection.of("release " + name, release, Field.of(release.mass()), start, degree),
                        start,
                        parts);
            }
        });
        return parts;
    }

    WellRates wellRates() {
        return new WellRates(
                LagrangeElement.of(equation.grid().corners(), degree),
                water(1),
                equation.isAdvective() ? water(-1) : Map.of());
    }

    private Map<Integer, double[]> water(int sign) {
        Map<Integer, List<Part>> parts = new HashMap<>();
        equation.problem().wells().forEach((name, well) -> addRate("well " + name, well.water(sign), parts));
        Map<Integer, double[]> sums = new HashMap<>();
        parts.forEach((place, own) -> own.forEach(part ->
                Dense.add(1, part.nodal(), sums.computeIfAbsent(place / 4, _new -> new double[part.nodal().length]))));
        return sums;
    }

    private void addRate(String name, Release release, Map<Integer, List<Part>> parts) {
        if (release.rate().constant().orElse(1) != 0) {
            Simplices cells = Simplices.cells(equation.grid());
            add(ReleaseProjection.of(name, release, release.rate(), cells, degree), cells, parts);
        }
    }

    private static void add(List<Part> more, Simplices simplices, Map<Integer, List<Part>> parts) {
        for (Part part : more) {
            parts.computeIfAbsent(simplices.faces()[part.simplex()], _unused -> new ArrayList<>())
                    .add(part);
        }
    }
}
