package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.field.Polygons;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** An unstructured mesh, with values on its nodes or on its faces. */
public record Ugrid(Dataset dataset, Topology topology, Coordinates coordinates, boolean onFaces)
        implements Horizontal {
    /** With the grid mapping of {@code data}. */
    private static Ugrid of(Dataset dataset, Topology topology, Variable data, boolean onFaces) {
        Variable mapping = Coordinates.mappingOf(dataset, data);
        List<Variable> named = topology.nodeCoordinates();
        List<Variable> candidates = dataset.variables().stream()
                .filter(variable -> variable.dimensions().equals(List.of(topology.nodeDimension())))
                .toList();
        Coordinates found = Coordinates.among(candidates, named, mapping).orPlane(named.get(0), named.get(1));
        // A run of FVCOM in a plane has longitudes too, which are all 0.
        boolean blank = found.hasPlane()
                && found.degrees().stream()
                        .flatMapToDouble(variable -> Arrays.stream(Packing.readAll(variable, Topology.MAX_NODES)))
                        .allMatch(degrees -> degrees == 0 || Double.isNaN(degrees));
        return new Ugrid(
                dataset, topology, blank ? new Coordinates(List.of(), found.plane(), mapping) : found, onFaces);
    }

    /** The mesh of a variable; empty if it lies on none. */
    static Optional<Ugrid> of(Dataset dataset, Variable data) {
        for (Topology topology : Topology.all(dataset)) {
            boolean onFaces = data.dimensions().contains(topology.faceDimension());
            if (onFaces || data.dimensions().contains(topology.nodeDimension())) {
                return Optional.of(of(dataset, topology, data, onFaces));
            }
        }
        return Optional.empty();
    }

    /** Each mesh of a file, with values on its nodes. */
    public static List<Ugrid> all(Dataset dataset) {
        return Topology.all(dataset).stream()
                .map(topology ->
                        of(dataset, topology, topology.nodeCoordinates().get(0), false))
                .toList();
    }

    @Override
    public List<String> dimensions() {
        return List.of(onFaces ? topology.faceDimension() : topology.nodeDimension());
    }

    @Override
    public Optional<Window> window(boolean lonLat, @Nullable Bounds box) {
        Polygons all = topology.faces();
        double[][] places = places(lonLat);
        if (lonLat) {
            NodeGeometry.unwrap(
                    places[0], box == null ? NodeGeometry.middle(places[0]) : (box.minX() + box.maxX()) / 2);
        }
        for (int node : all.corners()) {
            if (Double.isNaN(places[0][node] + places[1][node])) {
                throw new BadInputException("node " + node + " of its mesh, counted from 0, has no coordinates");
            }
        }
        int[] faces = IntStream.range(0, all.count())
                .filter(face -> box == null
                        || NodeGeometry.isNear(
                                places, all.corners(), all.starts()[face], all.starts()[face + 1], box, lonLat))
                .toArray();
        return faces.length == 0 ? Optional.empty() : Optional.of(MeshWindow.of(this, all, faces, places));
    }

    @Override
    public double[][] placesOf(Window window, boolean lonLat) {
        MeshWindow part = (MeshWindow) window;
        double[][] all = places(lonLat);
        return onFaces
                ? MeshWindow.of(this, topology.faces(), part.faces(), all).points()
                : new double[][] {MeshWindow.at(part.nodes(), all[0]), MeshWindow.at(part.nodes(), all[1])};
    }

    @Override
    public Bounds extent(boolean lonLat) {
        double[][] places = places(lonLat);
        if (lonLat) {
            NodeGeometry.unwrap(places[0], NodeGeometry.middle(places[0]));
        }
        return NodeGeometry.bounds(places[0], places[1]);
    }

    @Override
    public String describe() {
        return "a mesh of " + topology.nodeCount() + " nodes and " + topology.faceCount() + " faces";
    }

    /** Whether the file tells which edges are open, if only that none is. */
    public boolean marksOpenEdges() {
        return new OpenBoundary(dataset, topology).isGiven();
    }

    double[][] places(boolean lonLat) {
        return coordinates.read(lonLat, variable -> Packing.readAll(variable, Topology.MAX_NODES));
    }
}
