package org.worldtube.data;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.GridWindow;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.MeshWindow;
import org.worldtube.data.internal.cf.Ugrid;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.field.BilinearGrid;
import org.worldtube.data.internal.field.FaceValues;
import org.worldtube.data.internal.field.FieldGeometry;
import org.worldtube.data.internal.field.LinearTriangles;
import org.worldtube.data.internal.field.UniformGeometry;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;

/**
 * The window of a grid or a mesh in the plane of a case.
 *
 * @param window null for a variable that is the same everywhere
 * @param toNodes turns the window's values into those at the geometry's nodes
 * @param slack how far a domain may stray off a mesh, beside half a cell
 */
record Placement(@Nullable Window window, FieldGeometry geometry, UnaryOperator<double[]> toNodes, double slack) {
    /** As a fraction of the domain's length: two coastlines of one bay differ by about so much. */
    private static final double STRAY = 0.02;
    /** In metres: the projection sends the far side of the Earth to infinity, and no domain reaches halfway there. */
    private static final double FARTHEST = 2e7;

    /** Empty if no data lies near the box. */
    static Optional<Placement> of(@Nullable Horizontal horizontal, @Nullable MapProjection projection, Bounds box) {
        if (horizontal == null) {
            return Optional.of(new Placement(null, new UniformGeometry(), values -> values, 0));
        }
        double slack = horizontal instanceof Ugrid ? STRAY * box.length() : 0;
        Bounds wide = new Bounds(box.minX() - slack, box.maxX() + slack, box.minY() - slack, box.maxY() + slack, 0, 0);
        return horizontal
                .window(projection != null, projection == null ? wide : projection.toDegrees(wide))
                .map(window -> of(window, projection, slack));
    }

    static Placement of(Window window, @Nullable MapProjection projection, double slack) {
        if (window instanceof GridWindow grid && grid.hasAxes()) {
            return new Placement(window, BilinearGrid.ofAxes(grid.x(), grid.y(), projection), values -> values, slack);
        }
        double[] x = window.x().clone();
        double[] y = window.y().clone();
        for (int node = 0; node < x.length; node++) {
            double[] place =
                    projection == null ? new double[] {x[node], y[node]} : projection.toMetres(x[node], y[node]);
            boolean known =
                    Math.abs(place[0]) + Math.abs(place[1]) < (projection == null ? Double.MAX_VALUE : FARTHEST);
            x[node] = known ? place[0] : Double.NaN;
            y[node] = known ? place[1] : Double.NaN;
        }
        if (window instanceof GridWindow grid) {
            return new Placement(window, BilinearGrid.ofNodes(grid.columns().length, x, y), values -> values, slack);
        }
        MeshWindow part = (MeshWindow) window;
        if (!part.mesh().onFaces()) {
            return new Placement(
                    window, new LinearTriangles(x, y, part.polygons().fans()), values -> values, slack);
        }
        FaceValues spreading = new FaceValues(x, y, part.polygons());
        return new Placement(window, spreading.triangles(), spreading::spread, slack);
    }

    int size() {
        return window == null ? 1 : window.size();
    }

    Map<String, Pick> picks() {
        return window == null ? Map.of() : window.picks();
    }
}
