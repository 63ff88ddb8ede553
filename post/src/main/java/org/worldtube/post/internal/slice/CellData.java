package org.worldtube.post.internal.slice;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.worldtube.fem.CellView;
import org.worldtube.mesh.PointLocator;

/** For each cell of a {@link PlaneField}, what {@link CellView} reports of the space-time cell that it comes from. */
public record CellData(IntUnaryOperator meshCell, IntToDoubleFunction functional, CellFlux flux) {
    /** For cells that belong to no mesh. */
    public static final CellData NONE =
            new CellData(_cell -> PointLocator.OUTSIDE, _cell -> 0, (_cell, flux) -> Arrays.fill(flux, 0, 3, 0));

    /** See {@link CellView#flux}. */
    @FunctionalInterface
    public interface CellFlux {
        void write(int cell, double[] flux);
    }

    static CellData of(CellView view) {
        return new CellData(view::meshCell, view::functional, view::flux);
    }

    /** For other cells, each of which has the data of its origin among these. */
    public CellData select(IntUnaryOperator origin) {
        return new CellData(
                meshCell.compose(origin),
                cell -> functional.applyAsDouble(origin.applyAsInt(cell)),
                (cell, result) -> flux.write(origin.applyAsInt(cell), result));
    }
}
