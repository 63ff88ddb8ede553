package org.worldtube.post.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Internal;

/** What the data of a problem on its starting mesh say about the solution. Only {@link #violations} needs one. */
public final class Diagnosis {
    /** A velocity that can multiply φ by e to this power in one run costs the system over four digits. */
    static final double STRONG_CONVERGENCE = 10;

    /** A value of φ outside the {@link #bounds}, and the bound that it passes. */
    public record Violation(double phi, double bound, Point place) {}

    /**
     * A part of the problem that its exact solution does not meet.
     *
     * @param patch one of {@link Mesh#patches} for a wall; else −1
     * @param place where the residual is greatest
     * @param fraction the mean residual over the mean size of the terms
     */
    public record Mismatch(Part part, int patch, Point place, double fraction) {
        /** A jump is one of φ or of its normal flux, at a kink or between regions. */
        public enum Part {
            EQUATION,
            INITIAL_STATE,
            WALL,
            JUMP
        }
    }

    private final Problem problem;
    private final Mesh mesh;
    private final UnitFlux flux;

    private Diagnosis(Problem problem, Mesh mesh) {
        this.problem = problem;
        this.mesh = mesh;
        flux = new UnitFlux(mesh, problem.inRegions(mesh));
    }

    public static Diagnosis of(Problem problem, Mesh mesh) {
        return new Diagnosis(problem, mesh);
    }

    /**
     * Reads the fields where a solve would, at the same random points on every run: in so many cells, and on their outer faces.
     *
     * @throws BadInputException with the point, for a value that is not finite or has the wrong sign
     */
    public void checkData(int samples) {
        problem.species().forEach(species -> DataCheck.sample(species, mesh, samples));
    }

    /** The fraction of the mesh's volume in which something holds, from so many random points; the same on every run. */
    public double volumeFraction(Predicate<Point> holds, int samples) {
        SplittableRandom random = new SplittableRandom(1);
        return (double) Arrays.stream(SamplePoints.cellsByMeasure(mesh.cellCount(), mesh::volume, samples))
                        .mapToObj(cell -> Point.of(SamplePoints.random(mesh, cell, SamplePoints.IN_CELL, random)))
                        .filter(holds)
                        .count()
                / samples;
    }

    /** Those of {@link Mesh#patches} that have no total flux, so that φ accumulates where the flow meets them. The advective form has none. */
    public List<Integer> sealedPatches() {
        List<Condition> conditions = problem.conditionsOn(mesh);
        return IntStream.range(0, conditions.size())
                .filter(patch -> isConservative()
                        && conditions.get(patch).kind() == Condition.Kind.FLUX
                        && conditions.get(patch).data().constant().orElse(1) == 0)
                .boxed()
                .toList();
    }

    /** Where the outward velocity on a patch is greatest, if it is more than a polygonal boundary explains. */
    public Optional<Point> outflowThrough(int patch) {
        return new BoundaryFlow(flux, patch).strongestOutflow();
    }

    /** Whether the flow crosses a patch at all, if only in and out through the sides of a polygon. */
    public boolean isCrossed(int patch) {
        return new BoundaryFlow(flux, patch).isCrossed();
    }

    /** A point inside at which streamlines end and nothing removes φ, such as a well without a sink. */
    public Optional<Point> convergencePoint() {
        return isConservative() && !flux.isPiecewiseConstant() && !problem.hasNonlinearVelocity()
                ? new ConvergencePoint(flux).find()
                : Optional.empty();
    }

    /** The logarithm of the factor by which a converging flow may multiply φ, if that makes the system nearly singular. */
    public Optional<Double> growthExponent() {
        try {
            return Optional.of(
                            isConservative()
                                            && !problem.hasNonlinearVelocity()
                                            && problem.wells().isEmpty()
                                    ? Divergence.greatestGrowth(flux)
                                    : 0)
                    .filter(exponent -> exponent > STRONG_CONVERGENCE);
        } catch (BadInputException undefined) {
            // A coefficient may be singular on the faces of cells, where no solve reads it.
            return Optional.empty();
        }
    }

    /** The bounds of φ by the maximum principle. An end is infinite if the data imply none. */
    public Range bounds() {
        return new DataBounds(problem, mesh).ofSolution(mesh);
    }

    /** The upper one against time, which a source makes grow. */
    @Internal
    public DoubleUnaryOperator ceiling() {
        try {
            return new DataBounds(problem, mesh).ceiling();
        } catch (BadInputException undefined) {
            // A coefficient may be singular on the faces of cells, where no solve reads it.
            return _time -> Double.POSITIVE_INFINITY;
        }
    }

    /** The minimum and the maximum of a solution, if they lie well outside the bounds. */
    public List<Violation> violations(Solution solution) {
        return MaximumPrincipleCheck.of(new DataBounds(problem, mesh), solution);
    }

    /** Where {@link Problem#exact} plainly does not solve the problem, by differences at a few hundred points. Empty proves nothing. */
    public List<Mismatch> mismatchesOfExact() {
        return problem.exact().isPresent() ? new ExactResidual(problem, mesh).find() : List.of();
    }

    private boolean isConservative() {
        return problem.form() == Problem.Form.CONSERVATIVE;
    }
}
