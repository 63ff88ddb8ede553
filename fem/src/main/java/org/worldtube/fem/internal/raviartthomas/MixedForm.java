package org.worldtube.fem.internal.raviartthomas;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.data.ProblemData;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.FluxSpace;
import org.worldtube.mesh.Mesh;

/**
 * J = ½ ‖σ − Bφ‖² and the constraint D·σ + cφ = f on one cell at a time, in {@link Scales}, for the cell's unknowns of σ, λ
 * and φ in that order. On an open wall J also has ½ ‖σ·n − (b·n)₊ φ‖². One instance to a thread.
 */
final class MixedForm {
    /** Takes one weighted square of J, as the factors of its root on the cell's unknowns. */
    @FunctionalInterface
    interface Squares {
        void add(double weight, double[] root);
    }

    private final MixedSpaces spaces;
    private final FluxSpace sigma;
    private final FluxElement element;
    private final Mesh mesh;
    private final ProblemData data;
    private final CellGeometry geometry;
    private final Coefficients at;
    private final int firstPhi;
    private final int size;
    private final double[] matrix;
    private final double[] load;
    private final double[] root;
    private final double[][] fluxShapes;
    private final double[] phiShapes;
    private final double[] source;
    private final int[] signs;
    private final double[] operator = new double[ShapeTable.JET];

    MixedForm(MixedSpaces spaces) {
        this.spaces = spaces;
        sigma = spaces.sigma();
        mesh = spaces.mesh();
        data = spaces.data();
        element = sigma.element();
        geometry = new CellGeometry(mesh);
        at = data.equation().newCoefficients();
        firstPhi = element.size() + element.lambdas();
        size = firstPhi + spaces.phiInCell().size();
        matrix = new double[size * size];
        load = new double[size];
        root = new double[size];
        fluxShapes = new double[3][element.size()];
        phiShapes = new double[spaces.phiInCell().size()];
        source = new double[spaces.source().size()];
        signs = new int[element.size()];
    }

    /** The symmetric row-major matrix; the next call overwrites it. */
    double[] matrix(int cell) {
        Arrays.fill(matrix, 0);
        visitSquares(cell, (weight, factors) -> Dense.addOuter(weight, factors, factors, matrix));
        Quadrature rule = spaces.phiInCell().rule();
        for (int point = 0; point < rule.size(); point++) {
            double[] place = rule.points()[point];
            at.moveTo(geometry, place);
            for (int shape = 0; shape < element.size(); shape++) {
                root[shape] = signs[shape] * element.divergence(shape, place);
            }
            for (int shape = 0; shape < phiShapes.length; shape++) {
                root[firstPhi + shape] =
                        geometry.volume() * at.decay() * spaces.phiInCell().values(point)[shape];
            }
            for (int row = element.size(); row < firstPhi; row++) {
                double test = rule.weights()[point] * element.lambda(row - element.size(), place);
                for (int column = 0; column < size; column++) {
                    matrix[row * size + column] += test * root[column];
                    matrix[column * size + row] += test * root[column];
                }
            }
        }
        return matrix;
    }

    /** The source, in the rows of λ; the next call overwrites it. */
    double[] load(int cell) {
        Arrays.fill(load, 0);
        if (!data.gatherSource(cell, source)) {
            return load;
        }
        Quadrature rule = spaces.source().rule();
        double scale = mesh.volume(cell) / Scales.of(mesh).area();
        for (int point = 0; point < rule.size(); point++) {
            double value =
                    scale * rule.weights()[point] * Dense.dot(spaces.source().values(point), source);
            for (int index = 0; index < element.lambdas(); index++) {
                load[element.size() + index] += value * element.lambda(index, rule.points()[point]);
            }
        }
        return load;
    }

    /** Moves to a cell, and hands over the squares that sum to twice its J. */
    void visitSquares(int cell, Squares squares) {
        geometry.moveTo(cell);
        Arrays.setAll(signs, shape -> sigma.sign(cell, shape));
        Quadrature rule = spaces.phiInCell().rule();
        for (int point = 0; point < rule.size(); point++) {
            at.moveTo(geometry, rule.points()[point]);
            element.values(geometry, rule.points()[point], fluxShapes);
            for (int axis = 0; axis < 3; axis++) {
                double wind = axis == 0 ? at.velocityX() : axis == 1 ? at.velocityY() : 1;
                geometry.operator(-wind, axis == 0 ? at.diffusion() : 0, axis == 1 ? at.diffusion() : 0, 0, operator);
                spaces.phiInCell().apply(point, operator, phiShapes);
                System.arraycopy(phiShapes, 0, root, firstPhi, phiShapes.length);
                for (int shape = 0; shape < signs.length; shape++) {
                    root[shape] = signs[shape] * fluxShapes[axis][shape];
                }
                squares.add(geometry.volume() * rule.weights()[point], root);
            }
        }
        for (int face = 0; face < 4; face++) {
            int tag = mesh.faceTag(cell, face);
            if (tag >= 0 && data.kindOf(tag) == Condition.Kind.OPEN) {
                visitOpenFace(face, squares);
            }
        }
    }

    /** (b·n)₊ at a point of the rule on a face of the present cell. */
    double outflow(int face, int point) {
        at.moveTo(geometry, spaces.phiOnFaces()[face].rule().points()[point]);
        return Math.max(0, at.velocityThrough(geometry, face));
    }

    private void visitOpenFace(int face, Squares squares) {
        ShapeTable phi = spaces.phiOnFaces()[face];
        for (int point = 0; point < phi.rule().size(); point++) {
            Arrays.fill(root, 0);
            for (int shape = face * element.perFace(); shape < (face + 1) * element.perFace(); shape++) {
                root[shape] = element.lambda(element.factor(shape), phi.rule().points()[point]) / geometry.area(face);
            }
            double outflow = outflow(face, point);
            for (int shape = 0; shape < phiShapes.length; shape++) {
                root[firstPhi + shape] = -outflow * phi.values(point)[shape];
            }
            squares.add(geometry.area(face) * phi.rule().weights()[point], root);
        }
    }

    CellGeometry geometry() {
        return geometry;
    }

    /** The integral over a face of the present cell of the initial state or the wall's data, times a function. */
    double integrateData(int cell, int face, ToDoubleFunction<double[]> against) {
        double[] nodal = new double[spaces.faceData().size()];
        data.gatherOnFace(cell, face, nodal);
        Quadrature rule = spaces.phiOnFaces()[face].rule();
        double mean = 0;
        for (int point = 0; point < rule.size(); point++) {
            mean += rule.weights()[point]
                    * Dense.dot(spaces.faceData().values(point), nodal)
                    * against.applyAsDouble(rule.points()[point]);
        }
        return mean * geometry.area(face);
    }
}
