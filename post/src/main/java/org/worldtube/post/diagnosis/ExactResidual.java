package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Well;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.CurveGap;
import org.worldtube.post.diagnosis.Diagnosis.Mismatch;
import org.worldtube.post.diagnosis.Diagnosis.Mismatch.Part;

/**
 * Puts a problem's exact solution into its equation, initial state, walls and jump conditions, at the same random points on
 * every run. Lengths and fluxes are those of {@link ExactState}. A point where anything is undefined does not count.
 */
final class ExactResidual {
    /** The fraction of the terms that a residual must reach: the default tolerance of a study. */
    private static final double PLAIN = 0.01;
    /** Budgets, for the cells and for the faces of each wall. */
    private static final int SAMPLES = 400;

    private static final int FACE_SAMPLES = 100;
    /** The steps for first and second differences that balance rounding and truncation: ε to the 1/2 and 1/4. */
    static final double FIRST_STEP = 1e-8;

    private static final double SECOND_STEP = 1e-4;
    /** How far from a face its side is read, so that no difference crosses it. */
    private static final double ASIDE = 100 * FIRST_STEP;
    /** A release is a point to most exact solutions, so they do not hold within so many radii. */
    private static final double RADII = 6;

    private record Sample(Point place, double defect, double size) {
        Sample less(double explained) {
            return new Sample(place, Math.max(0, defect - explained), size);
        }
    }

    private final Problem problem;
    private final Mesh mesh;
    private final List<Problem> regions;
    private final Point sides;
    private final Map<Integer, Double> gaps = new HashMap<>();
    private final Map<Integer, double[]> periods = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] cells;
    private final int[] twins;
    private final double typicalFlux;
    private final double typicalMass;

    ExactResidual(Problem problem, Mesh mesh) {
        this.problem = problem;
        this.mesh = mesh;
        regions = problem.inRegions(mesh).stream().map(Problem::atExactState).toList();
        Bounds box = mesh.bounds();
        sides = new Point(box.maxX() - box.minX(), box.maxY() - box.minY(), box.duration());
        for (CurveGap gap : mesh.curveGaps()) {
            gaps.merge(gap.face() / 4, Math.abs(gap.distance()), Math::max);
        }
        twins = new CellWalk(mesh.arrays()).twins();
        cells = SamplePoints.cellsByMeasure(mesh.cellCount(), mesh::volume, SAMPLES);
        List<ExactState> states = Arrays.stream(cells)
                .mapToObj(cell -> state(cell, randomIn(cell), FIRST_STEP))
                .filter(state -> Double.isFinite(state.size()))
                .toList();
        typicalFlux = states.stream().mapToDouble(ExactState::size).sum() / SAMPLES;
        typicalMass = states.stream().mapToDouble(at -> Math.abs(at.flux().t())).sum() / SAMPLES;
    }

    List<Mismatch> find() {
        List<Mismatch> found = new ArrayList<>();
        // Between a curve and its chord, the exact solution is that of the other side.
        int[] inner =
                Arrays.stream(cells).filter(cell -> !gaps.containsKey(cell)).toArray();
        judge(Part.EQUATION, -1, Arrays.stream(inner).mapToObj(this::inCell).toList(), found);
        if (!problem.isSteady()) {
            judge(Part.INITIAL_STATE, -1, onFaces(Face.tagged(mesh, Mesh.START), this::atStart), found);
        }
        List<Condition> walls = problem.conditionsOn(mesh);
        for (int patch = 0; patch < walls.size(); patch++) {
            Condition wall = walls.get(patch);
            judge(
                    Part.WALL,
                    patch,
                    onFaces(Face.tagged(mesh, patch), (face, at) -> inLimit(aside -> onWall(wall, face, at, aside))),
                    found);
        }
        judge(Part.JUMP, -1, onFaces(interfaces(), this::onInterface), found);
        judge(
                Part.JUMP,
                -1,
                Arrays.stream(inner)
                        .mapToObj(this::atKink)
                        .flatMap(Optional::stream)
                        .toList(),
                found);
        return found;
    }

    private void judge(Part part, int patch, List<Sample> samples, List<Mismatch> found) {
        List<Sample> valid = samples.stream()
                .filter(sample -> Double.isFinite(sample.defect() + sample.size()) && !isAtRelease(sample.place()))
                .toList();
        double fraction = valid.stream().mapToDouble(Sample::defect).sum()
                / valid.stream().mapToDouble(Sample::size).sum();
        if (fraction > PLAIN) {
            Sample worst = valid.stream()
                    .max(Comparator.comparingDouble(Sample::defect))
                    .orElseThrow();
            found.add(new Mismatch(part, patch, worst.place(), fraction));
        }
    }

    /** What changes with the step is the error of the differences, and is no defect. */
    private Sample inCell(int cell) {
        Point point = randomIn(cell);
        double[] terms = terms(cell, point, SECOND_STEP / 2);
        double residual = Arrays.stream(terms).sum();
        double doubt = Math.abs(
                residual - Arrays.stream(terms(cell, point, SECOND_STEP)).sum());
        double size = Arrays.stream(terms).map(Math::abs).sum() + PLAIN * typicalFlux;
        return new Sample(point, Math.abs(residual), doubt < PLAIN * size ? size : Double.NaN);
    }

    /** The derivative of the flux along each axis, decay, the source and the reaction. */
    private double[] terms(int cell, Point point, double step) {
        ToDoubleFunction<Point> along = axis -> jump(
                        state(cell, point.plus(-step, axis.times(sides)), step),
                        state(cell, point.plus(step, axis.times(sides)), step),
                        axis)
                / (2 * step);
        ExactState at = state(cell, point, step);
        return new double[] {
            along.applyAsDouble(new Point(1, 0, 0)),
            along.applyAsDouble(new Point(0, 1, 0)),
            along.applyAsDouble(new Point(0, 0, 1)),
            at.decay() * at.phi(),
            -point.valueOf(in(cell).source()),
            -point.valueOf(in(cell).depth())
                    * in(cell).at(point.x(), point.y(), point.t()).orNaN().value(in(cell).reaction())
        };
    }

    private Sample atStart(Face face, Point point) {
        ExactState at = state(face.cell(), point, FIRST_STEP);
        double given = point.valueOf(in(face.cell()).initial());
        double storage = at.carrier().t();
        return new Sample(
                point,
                storage * Math.abs(at.phi() - given),
                storage * Math.max(Math.abs(at.phi()), Math.abs(given)) + typicalMass);
    }

    /** The defect is a flux, whatever the condition. */
    private Sample onWall(Condition wall, Face face, Point point, double aside) {
        Point normal = face.normal().times(sides).unit();
        Point inside = point.plus(-aside, normal.times(sides));
        ExactState at = state(face.cell(), inside, FIRST_STEP);
        double datum = point.valueOf(wall.dataOn(
                in(face.cell()),
                face.normal().x(),
                face.normal().y(),
                face.normal().t()));
        double perLength = face.wallMeasure() / face.normal().times(sides).length();
        double transfer = perLength * inside.valueOf(in(face.cell()).depth()) * point.valueOf(wall.transfer());
        double outward = at.carrier().dot(normal);
        double diffusive = at.diffusiveFlux().dot(normal);
        // Where the flow leaves, a value reaches only as far as diffusion carries it.
        double k = at.diffusionAlong(normal);
        double reach = k + (Math.sqrt(outward * outward + 4 * k * at.carrier().length()) - outward) / 2;
        double defect =
                switch (wall.kind()) {
                    case VALUE -> reach * (at.phi() - datum);
                    case PERIODIC -> acrossPeriod(face, inside, normal, at);
                    case FLUX -> diffusive + (isAdvective() ? 0 : outward * at.phi()) - perLength * datum;
                    case OPEN, INFLOW -> diffusive + Math.min(0, outward) * (at.phi() - datum);
                    case TRANSFER -> diffusive + Math.min(0, outward) * at.phi() - transfer * (at.phi() - datum);
                };
        return onChord(face, new Sample(point, Math.abs(defect), at.size() + typicalFlux));
    }

    /** The solution and its diffusive flux must be those at the other wall. */
    private double acrossPeriod(Face face, Point point, Point normal, ExactState at) {
        double[] shift = periods.computeIfAbsent(
                mesh.faceTag(face.cell(), face.opposite()),
                patch -> mesh.periodicity().shift(mesh.arrays(), patch));
        ExactState beyond = state(face.cell(), point.plus(1, Point.of(shift)), FIRST_STEP);
        return Math.abs(at.phi() - beyond.phi())
                        * (at.diffusionAlong(normal) + Math.abs(at.carrier().dot(normal)))
                + Math.abs(at.diffusiveFlux().minus(beyond.diffusiveFlux()).dot(normal));
    }

    private List<Face> interfaces() {
        return IntStream.range(0, twins.length)
                .filter(face -> twins[face] > face && mesh.region(face / 4) != mesh.region(twins[face] / 4))
                .mapToObj(face -> Face.of(mesh, face / 4, face % 4))
                .toList();
    }

    private Sample onInterface(Face face, Point point) {
        int beyond = twins[4 * face.cell() + face.opposite()] / 4;
        Point normal = face.normal().times(sides).unit();
        double gap = 2
                * gaps.getOrDefault(face.cell(), 0.0)
                * face.wallMeasure()
                / face.normal().times(sides).length();
        Sample sample = inLimit(aside -> across(point, normal, aside + gap, face.cell(), beyond));
        return onChord(face, gap == 0 ? sample : new Sample(point, sample.defect(), sample.size() + typicalFlux));
    }

    /** A chord's normal is off the curve's by up to 6 times the mean gap over its length, which explains some defect. */
    private Sample onChord(Face face, Sample sample) {
        return sample.less(sample.size()
                * 6
                * gaps.getOrDefault(face.cell(), 0.0)
                / face.box().length());
    }

    /** One on a line from a cell to a neighbour, if there is one. */
    private Optional<Sample> atKink(int cell) {
        int twin = twins[4 * cell + random.nextInt(4)];
        if (twin == CellWalk.NONE || mesh.region(twin / 4) != mesh.region(cell) || gaps.containsKey(twin / 4)) {
            return Optional.empty();
        }
        return new JumpSearch(at -> state(cell, at.times(sides), FIRST_STEP), PLAIN * PLAIN * typicalFlux)
                .between(randomIn(cell).over(sides), randomIn(twin / 4).over(sides))
                .map(jump -> inLimit(aside -> across(jump.place().times(sides), jump.normal(), aside, cell, cell)));
    }

    /**
     * The Rankine-Hugoniot condition, and the continuity of φ where there is diffusion. They are measured against the whole
     * jump of the flux, so that a slight kink shows too.
     */
    private Sample across(Point point, Point normal, double aside, int cell, int beyond) {
        ExactState behind = state(cell, point.plus(-aside, normal.times(sides)), FIRST_STEP);
        ExactState ahead = state(beyond, point.plus(aside, normal.times(sides)), FIRST_STEP);
        double ofValue = Math.min(behind.diffusionAlong(normal), ahead.diffusionAlong(normal))
                * Math.abs(ahead.phi() - behind.phi());
        double size = ahead.flux().minus(behind.flux()).length() + Math.abs(ahead.uptake() - behind.uptake());
        return new Sample(point, Math.abs(jump(behind, ahead, normal)) + ofValue, size + ofValue + PLAIN * typicalFlux);
    }

    /** What changes with the distance from a surface is due to a thin layer, and is no defect. */
    private static Sample inLimit(DoubleFunction<Sample> atDistance) {
        Sample near = atDistance.apply(ASIDE);
        return near.less(Math.abs(atDistance.apply(10 * ASIDE).defect() - near.defect()));
    }

    /** The change of the flux along a direction. The advective form has none from a change of the carrier. */
    private double jump(ExactState behind, ExactState ahead, Point direction) {
        double ofCarrier = ahead.carrier().minus(behind.carrier()).dot(direction) * (ahead.phi() + behind.phi()) / 2;
        return ahead.flux().minus(behind.flux()).dot(direction) - (isAdvective() ? ofCarrier : 0);
    }

    private List<Sample> onFaces(List<Face> faces, BiFunction<Face, Point, Sample> sampler) {
        if (faces.isEmpty()) {
            return List.of();
        }
        return IntStream.of(SamplePoints.cellsByMeasure(
                        faces.size(),
                        face -> faces.get(face).normal().times(sides).length(),
                        FACE_SAMPLES))
                .mapToObj(faces::get)
                .map(face -> sampler.apply(face, face.random(random)))
                .toList();
    }

    private boolean isAtRelease(Point point) {
        return Stream.concat(
                        problem.releases().values().stream(),
                        problem.wells().values().stream().map(Well::screen))
                .anyMatch(release -> Math.hypot(point.x() - release.xAt(point.t()), point.y() - release.yAt(point.t()))
                        < RADII * release.radiusIn(mesh.bounds()));
    }

    private Problem in(int cell) {
        return regions.get(mesh.region(cell));
    }

    private Point randomIn(int cell) {
        return Point.of(SamplePoints.random(mesh, cell, SamplePoints.IN_CELL, random));
    }

    private ExactState state(int cell, Point point, double step) {
        return ExactState.of(in(cell), point, sides, step);
    }

    private boolean isAdvective() {
        return problem.form() == Problem.Form.ADVECTIVE;
    }
}
