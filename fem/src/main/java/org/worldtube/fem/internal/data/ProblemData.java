package org.worldtube.fem.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.fem.Release;
import org.worldtube.fem.internal.data.ReleaseProjection.Part;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.State;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** A problem's source, releases, initial state and wall data, projected onto a grid; values are in the user's units. */
public final class ProblemData {
    /** J holds squares of the data, times shares of the domain and of the error. */
    private static final double MAX_DATA = 1e140;

    private final Equation equation;
    private final Mesh mesh;
    private final int degree;
    private final Simplices faces;
    private final Projection[] source;
    private final Projection[] onFaces;
    private final boolean negligible;
    /** Both by {@link Simplices#faces}. */
    private final Map<Integer, List<Part>> releasedRates;

    private final Map<Integer, List<Part>> releasedMasses;

    /**
     * Projects onto polynomials of the degree, which should be that of the functions that test the data.
     *
     * @throws BadInputException if a release lies outside, or the data is too large or too small to be squared
     */
    public ProblemData(Equation equation, int degree) {
        this.equation = withWells(equation, degree);
        this.degree = degree;
        mesh = equation.grid().mesh();
        Simplices cells = Simplices.cells(equation.grid());
        faces = Simplices.faces(equation.grid(), tag -> tag != Mesh.END);
        source = Projection.piecewise(
                cells, cell -> equation.in(mesh.region(cell)).source(), this::project);
        List<Field> walls = equation.problem().conditionsOn(mesh).stream()
                .map(wall -> wall.needsNormal() ? new FaceDatum(wall, equation) : wall.data())
                .toList();
        onFaces = Projection.piecewise(faces, face -> datumOn(face, walls), this::project);
        Releases releases = new Releases(equation, degree);
        releasedRates = releases.inCells();
        releasedMasses = releases.atStart();
        double size = size();
        negligible = size <= 1 / MAX_DATA && mayBeATail();
        if (size != 0 && !negligible && !(size > 1 / MAX_DATA && size < MAX_DATA)) {
            throw new BadInputException("the initial state, source and wall data are of a size outside 1e-140 to 1e140,"
                    + " where J cannot be held in a double; restate them in other units");
        }
    }

    private ProblemData(ProblemData base, Equation equation) {
        this.equation = equation;
        mesh = base.mesh;
        degree = base.degree;
        faces = base.faces;
        source = base.source;
        onFaces = base.onFaces;
        negligible = base.negligible;
        releasedRates = base.releasedRates;
        releasedMasses = base.releasedMasses;
    }

    /** The same data for {@link Equation#linearisedAt}. */
    public ProblemData linearisedAt(State state) {
        return new ProblemData(this, equation.linearisedAt(state));
    }

    /** The equation with its wells projected onto a degree. */
    public static Equation withWells(Equation equation, int degree) {
        return equation.problem().wells().isEmpty()
                ? equation
                : equation.with(new Releases(equation, degree).wellRates());
    }

    /** What releases with a time set free through the start: a source to the budget, and no initial mass. */
    public double lateMass() {
        return equation.problem().releases().values().stream()
                .filter(release -> release.time().isPresent() && Releases.isAtStart(release, mesh.bounds()))
                .mapToDouble(Release::mass)
                .sum();
    }

    public Equation equation() {
        return equation;
    }

    public Condition.Kind kindOf(int patch) {
        return equation.conditionOn(patch).kind();
    }

    /** Writes the source with the releases' rates at the nodes of a cell, unless it is zero there; says which. */
    public boolean gatherSource(int cell, double[] values) {
        List<Part> rates = ratesIn(cell);
        if (negligible || (Dense.isZero(source[cell].nodal()) && rates.isEmpty())) {
            return false;
        }
        System.arraycopy(source[cell].nodal(), 0, values, 0, values.length);
        rates.forEach(part -> Dense.add(1, part.nodal(), values));
        return true;
    }

    /** Writes the initial state or the wall's data at the nodes of the face opposite a corner of a cell; 0 at the end. */
    public void gatherOnFace(int cell, int corner, double[] values) {
        if (negligible || mesh.faceTag(cell, corner) == Mesh.END) {
            Arrays.fill(values, 0);
        } else {
            System.arraycopy(onFaces[faces.indexOf(cell, corner)].nodal(), 0, values, 0, values.length);
        }
    }

    /** Likewise the mass per area that releases set free on a face. */
    public void gatherReleasedMass(int cell, int corner, double[] values) {
        Arrays.fill(values, 0);
        massesOn(cell, corner).forEach(part -> Dense.add(1, part.nodal(), values));
    }

    /** For each cell, half the squared error that the data missed by the projections may cause, in the user's units. */
    public double[] unresolved() {
        return DataOscillation.of(this);
    }

    /** The same, and what the quadrature misses of the coefficients, given the range of φ in any cell. */
    public double[] unresolved(IntFunction<Range> phiIn) {
        double[] unresolved = unresolved();
        CoefficientOscillation.add(this, phiIn, unresolved);
        return unresolved;
    }

    int degree() {
        return degree;
    }

    double missedSource(int cell) {
        return source[cell].missed();
    }

    double missedOnFace(int cell, int corner) {
        return onFaces[faces.indexOf(cell, corner)].missed();
    }

    List<Part> ratesIn(int cell) {
        return releasedRates.isEmpty() ? List.of() : releasedRates.getOrDefault(4 * cell, List.of());
    }

    List<Part> massesOn(int cell, int corner) {
        return negligible || releasedMasses.isEmpty()
                ? List.of()
                : releasedMasses.getOrDefault(4 * cell + corner, List.of());
    }

    private Projection[] project(Field field, Simplices simplices) {
        return field instanceof SlabTrace state
                ? new TraceProjection(state, simplices, degree)
                        .conserving(equation)
                        .projections()
                : Projection.of(field, simplices, degree, equation.problem().slabCount());
    }

    private Field datumOn(int face, List<Field> walls) {
        int tag = faces.tag(face);
        return tag == Mesh.START ? equation.in(mesh.region(faces.cell(face))).initial() : walls.get(tag);
    }

    /** Whether tiny data can be the rest of a cloud that has left a long run, or the far tail of an unseen pulse. */
    private boolean mayBeATail() {
        return equation.problem().slabCount() > 1
                || Stream.of(source, onFaces)
                        .flatMap(Arrays::stream)
                        .anyMatch(fit -> Math.sqrt(fit.missed()) > 1 / MAX_DATA);
    }

    /** The greatest datum, each turned into a value of φ by the problem's own units. */
    private double size() {
        Scales scales = equation.scales();
        double perSource = scales.duration() / scales.storage();
        double size = Math.max(perSource * magnitude(releasedRates), magnitude(releasedMasses) / scales.storage());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            size = Math.max(size, perSource * magnitude(source[cell].nodal()));
        }
        for (int face = 0; face < faces.count(); face++) {
            int tag = faces.tag(face);
            double factor = tag == Mesh.START
                    ? 1
                    : switch (kindOf(tag)) {
                        case VALUE, INFLOW, TRANSFER -> 1;
                        case FLUX -> perSource / scales.length();
                        case OPEN, PERIODIC -> 0;
                    };
            size = Math.max(size, factor * magnitude(onFaces[face].nodal()));
        }
        return size;
    }

    private static double magnitude(Map<Integer, List<Part>> parts) {
        return parts.values().stream()
                .flatMap(List::stream)
                .mapToDouble(part -> magnitude(part.nodal()))
                .max()
                .orElse(0);
    }

    private static double magnitude(double[] nodal) {
        double greatest = 0;
        for (double value : nodal) {
            greatest = Math.max(greatest, Math.abs(value));
        }
        return greatest;
    }
}
