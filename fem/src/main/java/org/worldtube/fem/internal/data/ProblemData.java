package org.worldtube.fem.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** A problem's source, initial state and wall data, projected onto a mesh; values are in the user's units. */
public final class ProblemData {
    private static final int GRAIN = 2048;
    private static final double[] CENTRE = {0.25, 0.25, 0.25, 0.25};

    private record FaceData(Simplices faces, Projection projection) {
        int indexOf(int cell, int corner) {
            return Arrays.binarySearch(faces.faces(), 4 * cell + corner);
        }
    }

    private final Problem problem;
    private final Mesh mesh;
    private final int degree;
    private final List<Condition> conditions;
    private final Projection source;
    private final FaceData initial;
    private final List<FaceData> walls = new ArrayList<>();

    /** Projects onto polynomials of the degree, which should be that of the functions that test the data. */
    public ProblemData(Problem problem, Mesh mesh, int degree) {
        this.problem = problem;
        this.mesh = mesh;
        this.degree = degree;
        conditions = problem.conditionsOn(mesh);
        source = new Projection(problem.source(), Simplices.cells(mesh), degree);
        initial = project(problem.initial(), Simplices.faces(mesh, tag -> tag == Mesh.START));
        IdentityHashMap<Condition, Integer> firsts = new IdentityHashMap<>();
        int[] firstAlike = new int[conditions.size()];
        Arrays.setAll(firstAlike, patch -> firsts.computeIfAbsent(conditions.get(patch), _unused -> patch));
        for (int patch = 0; patch < firstAlike.length; patch++) {
            int first = firstAlike[patch];
            walls.add(
                    first < patch
                            ? walls.get(first)
                            : project(
                                    conditions.get(patch).data(),
                                    Simplices.faces(mesh, tag -> tag >= 0 && firstAlike[tag] == first)));
        }
    }

    public Condition.Kind kindOf(int patch) {
        return conditions.get(patch).kind();
    }

    public Projection source() {
        return source;
    }

    /** Writes the initial state or the wall's data at the nodes of the triangle opposite a corner of a cell. */
    public void gatherOnFace(int cell, int corner, double[] values) {
        FaceData data = dataOn(mesh.faceTag(cell, corner));
        data.projection().gather(data.indexOf(cell, corner), values);
    }

    /**
     * For each cell, half the squared error that the data missed by the projections may cause, in the user's units.
     * What enters through a face lasts until diffusion smooths it; a source acts for as long as it takes to cross
     * its ripples.
     */
    public double[] unresolved() {
        Scales scales = Scales.of(mesh);
        double[] unresolved = new double[mesh.cellCount()];
        Parallel.chunks(unresolved.length, GRAIN, (from, to) -> {
            CellGeometry geometry = new CellGeometry(mesh);
            Coefficients coefficients = new Coefficients(problem, scales);
            for (int cell = from; cell < to; cell++) {
                unresolved[cell] = unresolvedIn(cell, geometry, coefficients, scales) * scales.volume() / 2;
            }
        });
        return unresolved;
    }

    private double unresolvedIn(int cell, CellGeometry geometry, Coefficients coefficients, Scales scales) {
        geometry.moveTo(cell);
        coefficients.moveTo(geometry, CENTRE);
        double ripple = geometry.spatialDiameter() / (2 * (degree + 1));
        double smoothing = coefficients.diffusion() / (ripple * ripple) + coefficients.decay();
        double wind = Math.sqrt(coefficients.velocityX() * coefficients.velocityX()
                + coefficients.velocityY() * coefficients.velocityY());
        double passing = smoothing + wind / ripple + (degree + 1) / geometry.timeSpan();
        double sum = source.missed(cell) * geometry.volume() * square(scales.duration() / passing);
        for (int corner = 0; corner < 4; corner++) {
            int tag = mesh.faceTag(cell, corner);
            if (tag == Mesh.INTERIOR || tag == Mesh.END) {
                continue;
            }
            FaceData data = dataOn(tag);
            double missed = data.projection().missed(data.indexOf(cell, corner));
            double inward = -coefficients.velocityX() * geometry.normal(corner, 0)
                    - coefficients.velocityY() * geometry.normal(corner, 1)
                    - geometry.normal(corner, 2);
            double entering = tag == Mesh.START ? 1 : Math.max(0, inward) + smoothing * ripple;
            if (tag >= 0 && kindOf(tag) == Condition.Kind.FLUX) {
                entering = 1 / (square(scales.speed()) * (passing * ripple));
            }
            sum += missed * geometry.area(corner) * entering / (1 + 2 * smoothing);
        }
        return sum;
    }

    private FaceData dataOn(int tag) {
        return tag == Mesh.START ? initial : walls.get(tag);
    }

    private FaceData project(Field field, Simplices faces) {
        return new FaceData(faces, new Projection(field, faces, degree));
    }

    private static double square(double value) {
        return value * value;
    }
}
