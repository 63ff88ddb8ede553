package org.worldtube.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.cf.GridWindow;
import org.worldtube.data.internal.cf.Horizontal;
import org.worldtube.data.internal.cf.Mask;
import org.worldtube.data.internal.cf.MeshWindow;
import org.worldtube.data.internal.cf.Packing;
import org.worldtube.data.internal.cf.Phrases;
import org.worldtube.data.internal.cf.StructuredGrid;
import org.worldtube.data.internal.cf.Ugrid;
import org.worldtube.data.internal.cf.VariableLayout;
import org.worldtube.data.internal.cf.Velocity;
import org.worldtube.data.internal.cf.Window;
import org.worldtube.data.internal.field.BoundaryEdges;
import org.worldtube.data.internal.field.LinearTriangles;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/**
 * Finds the grid or the mesh that a file as a whole stands for, and where on it there is water.
 *
 * @param landIndicators the variables whose missing values are land
 */
record Footprints(Dataset dataset, Horizontal horizontal, List<Variable> landIndicators) {
    static Footprints of(Dataset dataset) {
        return find(dataset)
                .orElseThrow(() -> new BadInputException(
                        "none of its variables lies on a grid or a mesh with coordinates that are known"));
    }

    /** A mesh comes first, then the grid of a mask, of a current, of a wind, and of any other variable. */
    static Optional<Footprints> find(Dataset dataset) {
        List<Ugrid> meshes = Ugrid.all(dataset);
        if (meshes.size() > 1) {
            throw new BadInputException("it has " + meshes.size() + " meshes of faces, but a domain is one");
        }
        if (meshes.size() == 1) {
            return Optional.of(new Footprints(dataset, meshes.get(0), List.of()));
        }
        List<Variable> variables = VariableLayout.dataVariables(dataset);
        List<Velocity> velocities = Velocity.candidates(dataset);
        List<Variable> order =
                new ArrayList<>(variables.stream().filter(Mask::isMask).toList());
        velocities.stream().sorted(Comparator.comparing(Velocity::isWind)).forEach(pair -> order.add(pair.first()));
        order.addAll(variables);
        Set<List<String>> tried = new HashSet<>();
        for (Variable variable : order) {
            Horizontal grid = tried.add(variable.dimensions())
                    ? VariableLayout.of(dataset, variable).horizontal()
                    : null;
            if (grid instanceof StructuredGrid own && own.hasOwnCoordinates()) {
                List<Variable> landIndicators = new ArrayList<>(List.of(variable));
                velocities.stream()
                        .filter(pair ->
                                !pair.isWind() && pair.first().dimensions().containsAll(grid.dimensions()))
                        .limit(1)
                        .forEach(pair -> landIndicators.add(pair.first()));
                return Optional.of(new Footprints(
                        dataset, grid, landIndicators.stream().distinct().toList()));
            }
        }
        return Optional.empty();
    }

    Footprint openedByFlow(boolean lonLat, @Nullable Bounds box, Consumer<String> notes) {
        Footprint marked = within(lonLat, box);
        return marked instanceof Footprint.Triangles mesh
                        && horizontal instanceof Ugrid whole
                        && !whole.marksOpenEdges()
                ? new CrossedEdges(
                                dataset, (MeshWindow) whole.window(lonLat, box).orElseThrow(), lonLat)
                        .opening(mesh, box, notes)
                : marked;
    }

    Footprint within(boolean lonLat, @Nullable Bounds box) {
        Window window = horizontal
                .window(lonLat, box)
                .orElseThrow(() -> new BadInputException("it covers "
                        + Phrases.extent(horizontal.extent(lonLat), lonLat) + ", which is not where the domain is"));
        if (window instanceof MeshWindow mesh) {
            int[] corners = LinearTriangles.anticlockwise(
                    mesh.x(), mesh.y(), mesh.polygons().fans());
            return new Footprint.Triangles(mesh.x(), mesh.y(), corners, mesh.openAmong(BoundaryEdges.of(corners)));
        }
        GridWindow grid = (GridWindow) window;
        double[][] points = grid.points();
        boolean[] wet = new boolean[grid.size()];
        for (int node = 0; node < wet.length; node++) {
            wet[node] = !Double.isNaN(points[0][node] + points[1][node]);
        }
        for (Variable indicator : landIndicators) {
            boolean[] water = water(indicator, grid);
            for (int node = 0; node < wet.length; node++) {
                wet[node] &= water[node];
            }
        }
        return new Footprint.Grid(grid.columns().length, grid.rows().length, points[0], points[1], wet);
    }

    /** At the first time. The surface is the first level or the last, and has water wherever the other has. */
    private boolean[] water(Variable indicator, GridWindow grid) {
        boolean[] water = new boolean[grid.size()];
        DoublePredicate isWater = Mask.isMask(indicator) ? Mask.water(indicator) : value -> !Double.isNaN(value);
        Map<String, Pick> first = grid.picks();
        Map<String, Pick> last = new HashMap<>(first);
        VariableLayout.of(dataset, indicator)
                .others()
                .forEach(axis -> last.put(axis, Pick.one(Math.max(0, indicator.length(axis) - 1))));
        for (Map<String, Pick> picks : last.size() == first.size() ? List.of(first) : List.of(first, last)) {
            double[] values = Packing.read(indicator, picks);
            for (int node = 0; node < water.length; node++) {
                water[node] |= isWater.test(values[node]);
            }
        }
        return water;
    }
}
