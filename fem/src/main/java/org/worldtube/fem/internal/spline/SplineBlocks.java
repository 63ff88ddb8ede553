package org.worldtube.fem.internal.spline;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.worldtube.fem.internal.sparse.Vectors;
import org.worldtube.fem.internal.system.Block;
import org.worldtube.fem.system.BlockSystem;
import org.worldtube.fem.system.Blocks;

/** The five blocks of the splines, as Kronecker products. */
final class SplineBlocks implements BlockSystem {
    private static final String LAYOUT =
            "sigma: sigma*, then sigma_x, then sigma_y. Every field: B-spline coefficients,"
                    + " x fastest, then y, then t. phi lacks those on the walls and at the first time. A^T has one null vector.";

    /** The axis of σ*, σx and σy. */
    private static final int[] AXES = {2, 0, 1};

    /** The field that each component of σ meets: its own in σ, and the only one of λ or φ. */
    private static final int[] OWN = {0, 1, 2};

    private static final int[] ONLY = {0, 0, 0};

    private final Box box;
    private final ModalSystem modal;
    private final Blocks blocks;
    private final double[] nullMode;
    private final double[] nullRows;

    SplineBlocks(Box box, SplineData data, ModalSystem modal) {
        this.box = box;
        this.modal = modal;
        double[] lift = data.lift().values();
        double[] source = data.source().values().clone();
        reaction(SplineBlocks::whole).addProduct(-1, lift, source);
        blocks = new Blocks(
                sum(OWN, OWN, Axis::mass, SplineBlocks::whole),
                sum(ONLY, OWN, Axis::derivative, SplineBlocks::whole),
                sum(OWN, ONLY, Axis::flux, Axis::freeColumns),
                reaction(Axis::freeColumns),
                sum(ONLY, ONLY, Axis::energy, (axis, matrix) -> axis.freeRows(axis.freeColumns(matrix))),
                product(1, sum(OWN, ONLY, Axis::flux, SplineBlocks::whole), lift),
                source,
                product(-1, sum(ONLY, ONLY, Axis::energy, Axis::freeRows), lift),
                LAYOUT);
        Tensor first = new Tensor(new int[] {1, 1, 1}, new double[] {1})
                .times(box.each(axis -> Algebra.columns(axis.modes(), 0, 1)));
        nullMode = first.values();
        nullRows = first.times(box.each(Axis::mass)).values();
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    /** Exact, and in linear time: a banded solve along each axis. */
    @Override
    public UnaryOperator<double[]> massPreconditioner() {
        List<LineMap> inverses = box.axes().stream()
                .map(axis -> BandMatrix.inverseOf(axis.mass()))
                .toList();
        return residual -> {
            double[] result = new double[residual.length];
            for (int first = 0; first < result.length; first += nullMode.length) {
                KroneckerBlock.add(1, inverses, box.shape(), residual, first, result, first);
            }
            return result;
        };
    }

    @Override
    public UnaryOperator<double[]> lambdaPreconditioner() {
        List<BandMatrix> fromModes = box.each(Axis::modes);
        return residual -> modal.overS(modal.load(new Tensor(box.shape(), residual)))
                .times(fromModes)
                .values();
    }

    @Override
    public UnaryOperator<double[]> phiPreconditioner() {
        SquareSystem square = SquareSystem.upwind(box);
        UnaryOperator<double[]> inverse = square.inverseOfNormalEquations(modal);
        return residual ->
                square.unrotated(inverse.apply(square.rotated(residual))).values();
    }

    @Override
    public void dropNullMode(double[] lambdaRows) {
        Vectors.combine(1, lambdaRows, -Vectors.dot(nullMode, lambdaRows), nullRows);
    }

    /** The coefficients come in with the fixed values. */
    @Override
    public void store(double[] sigma, double[] lambda, double[] phi, double[] coefficients) {
        new Tensor(box.shape(), coefficients).put(new Tensor(box.freeShape(), phi), 1, 1, 1);
    }

    /** One term for each component of σ: a matrix along that component's axis, and the mass along the others. */
    private Block sum(
            int[] rowFields, int[] columnFields, Function<Axis, Matrix> along, BiFunction<Axis, Matrix, Matrix> part) {
        return new KroneckerBlock(IntStream.range(0, 3)
                .mapToObj(field -> new KroneckerBlock.Term(
                        rowFields[field], columnFields[field], factors(AXES[field], along, part)))
                .toList());
    }

    private Block reaction(BiFunction<Axis, Matrix, Matrix> part) {
        List<Matrix> factors = factors(2, axis -> axis.mass().copy().scale(box.decay()), part);
        return new KroneckerBlock(List.of(new KroneckerBlock.Term(0, 0, factors)));
    }

    private List<Matrix> factors(int special, Function<Axis, Matrix> along, BiFunction<Axis, Matrix, Matrix> part) {
        return IntStream.range(0, 3)
                .mapToObj(index -> {
                    Axis axis = box.axis(index);
                    return part.apply(axis, index == special ? along.apply(axis) : axis.mass());
                })
                .toList();
    }

    private static Matrix whole(Axis unusedAxis, Matrix matrix) {
        return matrix;
    }

    private static double[] product(double factor, Block block, double[] vector) {
        double[] result = new double[block.numRows()];
        block.addProduct(factor, vector, result);
        return result;
    }
}
