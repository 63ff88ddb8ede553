package org.worldtube.adapt.goal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.worldtube.fem.Field;
import org.worldtube.fem.PointCoefficients;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.fem.Solution;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.diagnosis.Diagnosis;
import org.worldtube.post.internal.series.LinearisedAnswers;
import org.worldtube.post.internal.series.ProbeCurves;
import org.worldtube.post.internal.series.TimeLines;

/**
 * The answers at probes, for one species after another. Each is measured against itself, but at least against the threshold and a fraction of the greatest
 * probe's: a probe that nothing reaches would otherwise draw all cells to itself.
 */
record ProbeParts(List<String> names, List<double[]> points, Range bounds, double threshold) implements Goal.Reader {
    private static final double FRACTION_OF_GREATEST = 1e-3;
    /** Of the root mean square of φ, for when nothing reaches any probe. */
    private static final double FRACTION_OF_FIELD = 1e-4;

    @Override
    public List<GoalPart> read(Problem problem, Mesh start, Solution solution, Optional<Solution> richer) {
        return problem.species().stream()
                .flatMap(own -> ofSpecies(own, start, solution.of(own), richer.map(all -> all.of(own))).stream())
                .toList();
    }

    private List<GoalPart> ofSpecies(Problem problem, Mesh start, Solution solution, Optional<Solution> richer) {
        ProbeCurves curves =
                new ProbeCurves(richer.orElse(solution), richer.map(_richer -> solution), points, bounds, threshold);
        double squares = 0;
        for (int index = 0; index < solution.slabs().size(); index++) {
            Solution slab = solution.slabs().get(index);
            curves.add(index, new TimeLines(slab.mesh()));
            squares += slab instanceof NodalSolution nodal
                    ? nodal.squaredNorm()
                    : Math.pow(slab.errorAgainst(Field.of(0)), 2);
        }
        List<LinearisedAnswers> linearised = IntStream.range(0, points.size())
                .mapToObj(probe -> new LinearisedAnswers(curves.series().get(probe), curves.exposure(probe)))
                .toList();
        Bounds box = solution.bounds();
        double measure =
                (box.maxX() - box.minX()) * (box.maxY() - box.minY()) * (solution.isSteady() ? 1 : box.duration());
        double leastPeak = DoubleStream.of(
                        Double.isFinite(threshold) ? threshold : 0,
                        FRACTION_OF_FIELD * Math.sqrt(squares / measure),
                        FRACTION_OF_GREATEST
                                * linearised.stream()
                                        .mapToDouble(LinearisedAnswers::height)
                                        .max()
                                        .orElse(0))
                .max()
                .orElseThrow();
        double leastDose = FRACTION_OF_GREATEST
                * linearised.stream().mapToDouble(LinearisedAnswers::area).max().orElse(0);
        double leastArrival = FRACTION_OF_GREATEST
                * IntStream.range(0, points.size())
                        .mapToDouble(probe -> curves.exposure(probe).arrival() - box.minT())
                        .filter(Double::isFinite)
                        .reduce(FRACTION_OF_GREATEST * box.duration(), Math::max);
        ProbePart.Setting setting = new ProbePart.Setting(
                problem.indexOf(StateField.OWN),
                curves,
                solution,
                threshold,
                leastPeak,
                leastDose,
                leastArrival,
                FRACTION_OF_GREATEST * box.duration(),
                Diagnosis.of(problem, start).ceiling());
        Mesh first = solution.slabs().get(0).mesh();
        String suffix = problem.species().size() > 1 ? "/" + problem.name() : "";
        return IntStream.range(0, points.size())
                .<GoalPart>mapToObj(probe -> new ProbePart(
                        setting,
                        probe,
                        names.get(probe) + suffix,
                        linearised.get(probe),
                        initial(problem, first, linearised.get(probe), points.get(probe))))
                .toList();
    }

    /** The given φ at a probe, with the masses that are set free at the start. */
    private static double initial(Problem problem, Mesh mesh, LinearisedAnswers curve, double[] point) {
        double start = mesh.bounds().minT();
        OptionalInt cell = curve.cellAt(start);
        if (problem.isSteady() || cell.isEmpty()) {
            return 0;
        }
        Problem own = problem.in(mesh, mesh.region(cell.getAsInt()));
        PointCoefficients at = own.at(point[0], point[1], start).orNaN();
        double mass = 0;
        for (Release release : problem.releases().values()) {
            double spread = 2 * Math.pow(release.radiusIn(mesh.bounds()), 2);
            double distance = Math.hypot(point[0] - release.xAt(start), point[1] - release.yAt(start));
            mass += release.time().orElse(start) == start
                    ? release.mass() * Math.exp(-distance * distance / spread) / (Math.PI * spread)
                    : 0;
        }
        return at.value(own.initial()) + mass / at.storage();
    }
}
