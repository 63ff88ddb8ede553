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
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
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
    static final double ASIDE = 100 * FIRST_STEP;
    /** A release is a point to most exact solutions, so they do not hold within so many radii. */
    private static final double RADII = 6;

    private record Sample(Point place, double defect, double size) {}

    private final Problem problem;
    private final Mesh mesh;
    private final List<Problem> regions;
    private final Point sides;
    private final Map<Integer, Double> gaps = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] cells;
    private final double typicalFlux;
    private final double typicalMass;

    ExactResidual(Problem problem, Mesh mesh) {
        this.problem = problem;
        this.mesh = mesh;
        regions = problem.inRegions(mesh);
        Bounds box = mesh.bounds();
        sides = new Point(box.maxX() - box.minX(), box.maxY() - box.minY(), box.duration());
        for (CurveGap gap : mesh.curveGaps()) {
            gaps.merge(gap.face() / 4, Math.abs(gap.distance()), Math::max);
        }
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
        int[] inner = Arrays.stream(cells).filter(cell -> !gaps.containsKey(cell)).toArray();
        judge(Part.EQUATION, -1, Arrays.stream(inner).mapToObj(this::inCell).toList(), found);
        if (!problem.isSteady()) {
            judge(Part.INITIAL_STATE, -1, onFaces(Face.tagged(mesh, Mesh.START), this::atStart), found);
        }
        List<Condition> walls = problem.conditionsOn(mesh);
        for (int patch = 0; patch < walls.size(); patch++) {
            Condition wall = walls.get(patch);
            judge(Part.WALL, patch, onFaces(Face.tagged(mesh, patch), (face, at) -> onWall(wall, face, at)), found);
        }
        int[] twins = new CellWalk(mesh.arrays()).twins();
        List<Face> interfaces = new ArrayList<>();
        Map<Face, Integer> beyond = new HashMap<>();
        for (int face = 0; face < twins.length; face++) {
            if (twins[face] > face && mesh.region(face / 4) != mesh.region(twins[face] / 4)) {
                interfaces.add(Face.of(mesh, face / 4, face % 4));
                beyond.put(interfaces.get(interfaces.size() - 1), twins[face] / 4);
            }
        }
        judge(Part.JUMP, -1, onFaces(interfaces, (face, at) -> between(face, beyond.getOrDefault(face, 0), at)), found);
        if (found.stream().noneMatch(mismatch -> mismatch.part() == Part.JUMP)) {
            judge(Part.JUMP, -1, kinks(inner, twins), found);
        }
        return found;
    }

    private void judge(Part part, int patch, List<Sample> samples, List<Mismatch> found) {
        List<Sample> valid = samples.stream()
                .filter(sample -> Double.isFinite(sample.defect() + sample.size()) && !isAtRelease(sample.place()))
                .toList();
        double fraction = valid.stream().mapToDouble(Sample::defect).sum()
                / valid.stream().mapToDouble(Sample::size).sum();
        if (fraction > PLAIN) {
            Sample worst = valid.stream().max(Comparator.comparingDouble(Sample::defect)).orElseThrow();
            found.add(new Mismatch(part, patch, worst.place(), fraction));
        }
    }

    /** What changes with the step is the error of the differences, and is no defect. */
    private Sample inCell(int cell) {
        Point point = randomIn(cell);
        double[] terms = terms(cell, point, SECOND_STEP / 2);
        double residual = Arrays.stream(terms).sum();
        double doubt = Math.abs(residual - Arrays.stream(terms(cell, point, SECOND_STEP)).sum());
        double size = Arrays.stream(terms).map(Math::abs).sum() + PLAIN * typicalFlux;
        return new Sample(point, Math.abs(residual), doubt < PLAIN * size ? size : Double.NaN);
    }

    /** The source, decay, and the derivative of the flux along each axis. */
    private double[] terms(int cell, Point point, double step) {
        Problem region = regions.get(mesh.region(cell));
        PointCoefficients at = region.at(point.x(), point.y(), point.t()).orNaN();
        double decay = at.storage() * at.decay() * at.value(region.exact().orElseThrow());
        double[] terms = {0, 0, 0, decay, -at.value(region.source())};
        List<Point> axes = List.of(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));
        Arrays.setAll(terms, term -> term >= axes.size()
                ? terms[term]
                : jump(
                                state(cell, point.plus(-step, axes.get(term).times(sides)), step),
                                state(cell, point.plus(step, axes.get(term).times(sides)), step),
                                axes.get(term))
                        / (2 * step));
        return terms;
    }

    private Sample atStart(Face face, Point point) {
        ExactState at = state(face.cell(), point, FIRST_STEP);
        double given = point.valueOf(regions.get(mesh.region(face.cell())).initial());
        double storage = at.carrier().t();
        return new Sample(
                point,
                storage * Math.abs(at.phi() - given),
                storage * Math.max(Math.abs(at.phi()), Math.abs(given)) + typicalMass);
    }

    private Sample onWall(Condition wall, Face face, Point point) {
        Problem region = regions.get(mesh.region(face.cell()));
        Point normal = face.normal().times(sides).unit();
        Point inside = point.plus(-ASIDE, normal.times(sides));
        ExactState at = state(face.cell(), inside, FIRST_STEP);
        double datum = point.valueOf(wall.dataOn(region, face.normal().x(), face.normal().y(), face.normal().t()));
        double perLength = face.wallMeasure() / face.normal().times(sides).length();
        double outward = at.carrier().dot(normal);
        double entering = Math.min(0, outward);
        double diffusive = at.diffusiveFlux().dot(normal);
        double defect =
                switch (wall.kind()) {
                    case VALUE -> {
                        // Where the flow leaves, a value reaches only as far as diffusion carries it.
                        double k = at.diffusionAlong(normal);
                        double reach = Math.sqrt(outward * outward + 4 * k * at.carrier().length()) - outward;
                        yield (at.phi() - datum) * (k + reach / 2);
                    }
                    case FLUX -> diffusive + (isAdvective() ? 0 : outward * at.phi()) - perLength * datum;
                    case OPEN, INFLOW -> diffusive + entering * (at.phi() - datum);
                    case TRANSFER ->
                        diffusive
                                + entering * at.phi()
                                - perLength
                                        * inside.valueOf(region.depth())
                                        * point.valueOf(wall.transfer())
                                        * (at.phi() - datum);
                };
        return onChord(face, point, Math.abs(defect), at.size());
    }

    private Sample between(Face face, int beyond, Point point) {
        Point normal = face.normal().times(sides).unit();
        Point aside = normal.times(sides)
                .times(ASIDE)
                .plus(2 * gaps.getOrDefault(face.cell(), 0.0), face.normal().unit());
        ExactState near = state(face.cell(), point.minus(aside), FIRST_STEP);
        ExactState far = state(beyond, point.plus(1, aside), FIRST_STEP);
        return onChord(face, point, jumpDefect(near, far, normal), Math.max(near.size(), far.size()));
    }

    /** A chord's normal is off the curve's by up to 6 times the mean gap over its length, which explains some defect. */
    private Sample onChord(Face face, Point point, double defect, double size) {
        double angle = 6 * gaps.getOrDefault(face.cell(), 0.0) / face.box().length();
        return new Sample(point, Math.max(0, defect - angle * (size + typicalFlux)), size + typicalFlux);
    }

    /** Those on lines from cells to their neighbours. Each is measured against its own jump, of which a valid one is tangential. */
    private List<Sample> kinks(int[] from, int[] twins) {
        List<Sample> samples = new ArrayList<>();
        for (int cell : from) {
            int twin = twins[4 * cell + random.nextInt(4)];
            if (twin != CellWalk.NONE && mesh.region(twin / 4) == mesh.region(cell) && !gaps.containsKey(twin / 4)) {
                JumpSearch search = new JumpSearch(at -> state(cell, at.times(sides), FIRST_STEP), PLAIN * PLAIN * typicalFlux);
                Optional<JumpSearch.Jump> found = search.between(randomIn(cell).over(sides), randomIn(twin / 4).over(sides));
                found.ifPresent(jump -> samples.add(new Sample(
                        jump.place().times(sides),
                        jumpDefect(jump.behind(), jump.ahead(), jump.normal()),
                        JumpSearch.distance(jump.behind(), jump.ahead()) + PLAIN * typicalFlux)));
            }
        }
        return samples;
    }

    /** Rankine and Hugoniot's condition, and the continuity of φ where there is diffusion. */
    private double jumpDefect(ExactState behind, ExactState ahead, Point normal) {
        return Math.abs(jump(behind, ahead, normal))
                + Math.min(behind.diffusionAlong(normal), ahead.diffusionAlong(normal))
                        * Math.abs(ahead.phi() - behind.phi());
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
                        faces.size(), face -> faces.get(face).normal().times(sides).length(), FACE_SAMPLES))
                .mapToObj(faces::get)
                .map(face -> sampler.apply(face, face.random(random)))
                .toList();
    }

    private boolean isAtRelease(Point point) {
        return problem.releases().values().stream()
                .anyMatch(release -> Math.hypot(point.x() - release.x(), point.y() - release.y())
                        < RADII * release.radiusIn(mesh.bounds()));
    }

    private Point randomIn(int cell) {
        return Point.of(SamplePoints.random(mesh, cell, SamplePoints.IN_CELL, random));
    }

    private ExactState state(int cell, Point point, double step) {
        return ExactState.of(regions.get(mesh.region(cell)), point, sides, step);
    }

    private boolean isAdvective() {
        return problem.form() == Problem.Form.ADVECTIVE;
    }
}
