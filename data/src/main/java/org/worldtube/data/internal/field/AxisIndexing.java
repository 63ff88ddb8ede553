package org.worldtube.data.internal.field;

import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;

/** A grid with two axes: of x and y, or with a projection of longitude and latitude. */
record AxisIndexing(
        SortedAxis across, SortedAxis up, @Nullable MapProjection projection) implements GridIndexing {
    @Override
    public void place(double x, double y, Stencil stencil) {
        stencil.column = across.index(projection == null ? x : projection.longitude(x, y));
        stencil.row = up.index(projection == null ? y : projection.latitude(x, y));
    }

    @Override
    public Bounds indices(Bounds box) {
        Bounds own = projection == null ? box : projection.toDegrees(box);
        return new Bounds(
                across.index(own.minX()), across.index(own.maxX()), up.index(own.minY()), up.index(own.maxY()), 0, 0);
    }

    @Override
    public boolean reaches(double x, double y, double cells) {
        return across.reaches(projection == null ? x : projection.longitude(x, y), cells)
                && up.reaches(projection == null ? y : projection.latitude(x, y), cells);
    }
}
