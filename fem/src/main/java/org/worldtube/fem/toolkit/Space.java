package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.basis.Basis;
import org.worldtube.fem.internal.basis.ProductBasis;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.space.Transfer;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.support.internal.Lazy;

/**
 * A finite element space on a mesh, which assembles forms and makes functions. Of several elements it is the product, and
 * each is one of its parts. The unknowns of the parts follow each other.
 *
 * <pre>{@code
 * Space space = Space.of(mesh, Element.lagrange(2));
 * FeMatrix a = space.matrix((u, v, at) -> u.gradDot(v));
 * Vector b = space.vector((v, at) -> at.of(source) * v.value());
 * FeFunction u = LinearSystem.of(a).fixing(Measure.BOUNDARY, Field.of(0)).solve(b, LinearSolver.direct());
 * }</pre>
 */
public final class Space {
    private static final double PROJECTION_TOLERANCE = 1e-12;

    private final Lazy<CellWalk> walk;
    private final Lazy<PointLocator> locator = new Lazy<>(() -> PointLocator.of(mesh()));
    private final List<List<Basis>> parts;
    private final ProductBasis basis;
    private final int[] partStarts;

    private Space(Lazy<CellWalk> walk, List<List<Basis>> parts) {
        if (parts.isEmpty()) {
            throw new BadInputException("a space needs at least one element");
        }
        this.walk = walk;
        this.parts = parts;
        basis = new ProductBasis(parts.stream().flatMap(List::stream).toList());
        partStarts = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            partStarts[part + 1] = partStarts[part]
                    + parts.get(part).stream().mapToInt(Basis::components).sum();
        }
    }

    /** On the tetrahedra of a mesh, whose third axis is t or z. */
    public static Space of(Mesh mesh, Element... elements) {
        return on(Grid.of(mesh), elements);
    }

    /** On the triangles under a mesh of one layer, which {@link Mesh#refinedInPlane} refines. */
    public static Space onTriangles(Mesh layer, Element... elements) {
        return on(Grid.under(layer), elements);
    }

    private static Space on(Grid grid, Element... elements) {
        return new Space(new Lazy<>(() -> new CellWalk(grid.mesh().arrays())), bases(grid, elements));
    }

    /** Another space on the same tetrahedra or triangles. */
    public Space with(Element... elements) {
        return new Space(walk, bases(grid(), elements));
    }

    public Mesh mesh() {
        return grid().whole();
    }

    /** 2 on triangles, or 3. */
    public int dimension() {
        return grid().corners() - 1;
    }

    /** The number of unknowns. */
    public int size() {
        return basis.size();
    }

    /** How many numbers a function has at a point. */
    public int components() {
        return basis.components();
    }

    /** The space of one of its elements. */
    public Space part(int index) {
        return new Space(walk, List.of(parts.get(checked("part", index, parts.size()))));
    }

    /** The matrix of a form over all cells. */
    public FeMatrix matrix(BilinearForm form) {
        return matrix(Measure.CELLS, form);
    }

    /** The matrix of a form, with a row for each test function and a column for each trial function. */
    public FeMatrix matrix(Measure measure, BilinearForm form) {
        return matrix(this, measure, form);
    }

    /** The same with trial functions from another space on the same mesh. */
    public FeMatrix matrix(Space trial, Measure measure, BilinearForm form) {
        requireSameCells(trial);
        return new FeMatrix(
                trial, this, CellMatrices.assemble(trial, this, measure, form), measure.kind() == Measure.Kind.FACETS);
    }

    /** The vector of a form over all cells. */
    public Vector vector(LinearForm form) {
        return vector(Measure.CELLS, form);
    }

    /** A new vector, with an entry for each test function. */
    public Vector vector(Measure measure, LinearForm form) {
        return new DenseVector(Integrals.vector(this, measure, form), false);
    }

    /** A copy of one part's entries of a vector. */
    public Vector block(Vector whole, int part) {
        return function(whole).part(part).coefficients();
    }

    /** The integral over all cells. */
    public double integral(Expression integrand) {
        return integral(Measure.CELLS, integrand);
    }

    public double integral(Measure measure, Expression integrand) {
        return Arrays.stream(integralByCell(measure, integrand)).sum();
    }

    /** Each cell's part of the integral. Two cells share a facet's equally, and the three cells above a triangle share the triangle's. */
    public double[] integralByCell(Measure measure, Expression integrand) {
        return Integrals.byCell(this, measure, integrand);
    }

    /** The function with a copy of these coefficients. */
    public FeFunction function(Vector coefficients) {
        return new FeFunction(this, checked("coefficients", coefficients));
    }

    /** The interpolant of a field for each component: at the nodes, or for Raviart-Thomas elements by moments. */
    public FeFunction interpolate(Field... components) {
        return interpolate(expressions(components));
    }

    /** The same for expressions in functions on this mesh. Where one jumps, a shared node takes one cell's value. */
    public FeFunction interpolate(Expression... components) {
        return new FeFunction(this, Interpolation.of(this, List.of(components), _dof -> true));
    }

    /** The L2 projection of a field for each component. */
    public FeFunction project(Field... components) {
        return project(expressions(components));
    }

    /** The same for expressions in functions on this mesh. */
    public FeFunction project(Expression... components) {
        requireComponents(components.length);
        Vector load = vector(Measure.CELLS.withDegree(2 * basis.degree() + 2), (v, at) -> {
            double sum = 0;
            for (int index = 0; index < components.length; index++) {
                double test = v.component(index).value();
                sum += test == 0 ? 0 : test * components[index].at(at);
            }
            return sum;
        });
        LinearSolver solver = LinearSolver.cg(Preconditioning.INCOMPLETE_LU).withTolerance(PROJECTION_TOLERANCE);
        return LinearSystem.of(matrix((u, v, _at) -> u.dot(v))).solve(load, solver);
    }

    /**
     * Interpolates a function from any mesh of the same domain, and of any elements with as many components. From a mesh that
     * this one was refined from, and the same elements, it is the same function.
     */
    public FeFunction transfer(FeFunction source) {
        requireComponents(source.space().components());
        if (source.space().dimension() != dimension()) {
            throw new BadInputException(
                    "a function on " + source.space().describeCells() + " cannot be transferred to " + describeCells());
        }
        List<Basis> nodal = basis.factors().stream()
                .flatMap(factor -> Collections.nCopies(factor.components(), new Basis(factor.nodal(), null)).stream())
                .toList();
        Space broken = new Space(walk, List.of(nodal));
        double[] values = new double[broken.size()];
        for (int component = 0; component < nodal.size(); component++) {
            Transfer.interpolate(
                    source.fields().get(component),
                    source.space().walk.get(),
                    nodal.get(component).nodal(),
                    values,
                    broken.basis.offset(component));
        }
        if (basis.isNodal()) {
            return new FeFunction(this, values);
        }
        return interpolate(new FeFunction(broken, values).componentValues());
    }

    Grid grid() {
        return basis.grid();
    }

    ProductBasis basis() {
        return basis;
    }

    /** See {@link CellWalk#twins}. */
    int[] twins() {
        return walk.get().twins();
    }

    /** The tetrahedron or triangle that holds a point, or −1. */
    int locate(double x, double y, double t, double[] barycentric) {
        Grid grid = grid();
        int cell = locator.get().locate(x, y, grid.isPlanar() ? mesh().bounds().minT() : t, barycentric);
        if (cell < 0) {
            return cell;
        }
        System.arraycopy(grid.inSimplex(cell, barycentric), 0, barycentric, 0, 4);
        return grid.simplexOf(cell);
    }

    /** The first component of each part, and then their number. */
    int[] partStarts() {
        return partStarts;
    }

    /** The first unknown of a part. */
    int offset(int part) {
        return basis.offset(parts.subList(0, checked("part", part, parts.size())).stream()
                .mapToInt(List::size)
                .sum());
    }

    boolean hasSameCells(Space other) {
        return other.mesh().equals(mesh()) && other.dimension() == dimension();
    }

    void requireSameCells(Space other) {
        if (!hasSameCells(other)) {
            throw new BadInputException("the spaces are on different meshes, of " + describeCells() + " and of "
                    + other.describeCells() + "; Space.transfer carries a function from one to the other");
        }
    }

    void requireSameUnknowns(Space other, String need) {
        requireSameCells(other);
        if (components() != other.components()
                || !Arrays.equals(basis.dofs().dofs(), other.basis.dofs().dofs())) {
            throw new BadInputException(
                    need + ", but the spaces differ: they have " + size() + " and " + other.size() + " unknowns");
        }
    }

    void requireComponents(int given) {
        if (given != components()) {
            throw new BadInputException(
                    "the space has " + components() + " components, but values are given for " + given);
        }
    }

    /** A copy of a vector, which must have a finite entry for each unknown. */
    double[] checked(String what, Vector vector) {
        if (vector.size() != size()) {
            throw new BadInputException(
                    "the space has " + size() + " unknowns, but the vector of " + what + " has " + vector.size());
        }
        double[] entries = Matrices.getArray(vector);
        for (int index = 0; index < entries.length; index++) {
            if (!Double.isFinite(entries[index])) {
                throw new BadInputException(
                        "entry " + index + " of the " + what + " is " + entries[index] + ", but must be finite");
            }
        }
        return entries;
    }

    static int checked(String noun, int index, int count) {
        if (index < 0 || index >= count) {
            throw new BadInputException(
                    "there is no " + noun + " " + index + " among the " + count + " that are numbered from 0");
        }
        return index;
    }

    static Expression[] expressions(Field... fields) {
        return Arrays.stream(fields)
                .<Expression>map(field -> at -> at.of(field))
                .toArray(Expression[]::new);
    }

    private String describeCells() {
        return grid().mesh().cellCount() + (grid().isPlanar() ? " triangles" : " tetrahedra");
    }

    private static List<List<Basis>> bases(Grid grid, Element... elements) {
        return Arrays.stream(elements).map(element -> element.on(grid)).toList();
    }
}
