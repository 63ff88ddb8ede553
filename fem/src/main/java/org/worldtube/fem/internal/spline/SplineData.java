package org.worldtube.fem.internal.spline;

import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.mesh.Mesh;

/** A problem's data as splines, in {@code Scales}: the walls' values and the initial state by L2 projection. */
final class SplineData {
    /** So many Gauss points more than the degree, along each axis of a brick, sample data and exact solutions. */
    static final int EXTRA_POINTS = 3;

    /** Where a field is sampled along one axis, and what turns the samples into coefficients or integrals. */
    private record Samples(double[] shares, LineMap reduction) {
        static Samples atEnd(int share) {
            return new Samples(new double[] {share}, new BandMatrix(Matrices.identity(1)));
        }
    }

    private final Box box;
    private final Samples[] moments = new Samples[3];
    private final Tensor source;
    private final Tensor lift;
    private final double initialMass;

    SplineData(Problem problem, Mesh mesh, Box box) {
        this.box = box;
        for (int axis = 0; axis < 3; axis++) {
            BSplines splines = box.axis(axis).splines();
            BSplines.Table table = splines.table(splines.degree() + EXTRA_POINTS);
            moments[axis] = new Samples(table.shares(), new BandMatrix(table.moments()));
        }
        source = Tensor.zeros(box.shape());
        if (problem.source().constant().orElse(1) != 0) {
            source.add(box.bounds().duration(), integrate(problem.source(), moments));
        }
        lift = Tensor.zeros(box.shape());
        List<Condition> walls = problem.conditionsOn(mesh);
        for (int wall = 0; wall < walls.size(); wall++) {
            projectOnWall(walls.get(wall).data(), wall / 2, wall % 2);
        }
        Tensor initial = integrate(problem.initial(), moments[0], moments[1], Samples.atEnd(0));
        initialMass = Arrays.stream(initial.values()).sum();
        projectAtStart(initial);
    }

    /** The integrals of the source against each B-spline. */
    Tensor source() {
        return source;
    }

    /** The coefficients of φ that the data fix; the unknown ones are zero. */
    Tensor lift() {
        return lift;
    }

    double initialMass() {
        return initialMass;
    }

    /** A box's walls are the low and the high end of x, then those of y. */
    private void projectOnWall(Field value, int across, int end) {
        Samples[] samples = moments.clone();
        samples[across] = Samples.atEnd(end);
        Tensor wall = integrate(value, samples)
                .along(1 - across, BandMatrix.inverseOf(box.axis(1 - across).mass()))
                .along(2, BandMatrix.inverseOf(box.axis(2).mass()));
        int index = end * (box.shape()[across] - 1);
        lift.put(wall, across == 0 ? index : 0, across == 1 ? index : 0, 0);
    }

    /** Projects what the walls' values leave of the initial state onto the B-splines that vanish on the walls. */
    private void projectAtStart(Tensor initial) {
        Tensor ofWalls = lift.plane(0)
                .along(0, new BandMatrix(box.axis(0).mass()))
                .along(1, new BandMatrix(box.axis(1).mass()));
        Vectors.combine(-1, ofWalls.values(), 1, initial.values());
        Tensor inner = ofWalls;
        for (int across = 0; across < 2; across++) {
            Axis axis = box.axis(across);
            Matrix restriction = axis.freeRows(Matrices.identity(axis.splines().size()));
            inner = inner.along(across, new BandMatrix(restriction))
                    .along(across, BandMatrix.inverseOf(axis.freeRows(axis.freeColumns(axis.mass()))));
        }
        lift.put(inner, 1, 1, 0);
    }

    /** One plane of samples at a time, since all of them would outweigh everything else. */
    private Tensor integrate(Field field, Samples... samples) {
        double[] times = samples[2].shares();
        Tensor planes = Tensor.zeros(
                samples[0].reduction().length(), samples[1].reduction().length(), times.length);
        Recycler.forEachPlane(
                planes,
                (plane, index) -> planes.put(
                        box.sample(field, samples[0].shares(), samples[1].shares(), times[index], plane.storage())
                                .along(1, samples[1].reduction())
                                .along(0, samples[0].reduction()),
                        0,
                        0,
                        index));
        return planes.along(2, samples[2].reduction());
    }
}
