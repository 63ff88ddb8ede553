package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;

/** An unstructured mesh, with values on its nodes or on its faces. */
public final class Ugrid implements Horizontal {
    private final Dataset dataset;
    private final Topology topology;
    private final Coordinates coordinates;
    private final boolean onFaces;

    private Ugrid(Dataset dataset, Topology topology, @Nullable Variable mapping, boolean onFaces) {
        this.dataset = dataset;
        this.topology = topology;
        this.onFaces = onFaces;
        List<Variable> named = topology.nodeCoordinates();
        List<Variable> candidates = dataset.variables().stream()
                .filter(variable -> variable.dimensions().equals(List.of(topology.nodeDimension())))
                .toList();
        Coordinates found =
                Coordinates.orPlane(Coordinates.among(candidates, named, mapping), named.get(0), named.get(1), mapping);
        // A run of FVCOM in a plane has longitudes too, which are all 0.
        boolean blank = found.hasPlane()
                && found.stored(true).stream()
                        .flatMapToDouble(variable -> Arrays.stream(Packing.readAll(variable, Topology.MAX_NODES)))
                        .allMatch(degrees -> degrees == 0 || Double.isNaN(degrees));
        coordinates = blank ? found.withoutDegrees() : found;
    }

    /** The mesh of a variable; empty if it lies on none. */
    static Optional<Ugrid> of(Dataset dataset, Variable data) {
        for (Topology topology : Topology.all(dataset)) {
            boolean onFaces = data.dimensions().contains(topology.faceDimension());
            if (onFaces || data.dimensions().contains(topology.nodeDimension())) {
                return Optional.of(new Ugrid(dataset, topology, Coordinates.mappingOf(dataset, data), onFaces));
            }
        }
        return Optional.empty();
    }

    /** Each mesh of a file, with values on its nodes. */
    static List<Ugrid> all(Dataset dataset) {
        return Topology.all(dataset).stream()
                .map(topology -> new Ugrid(
                        dataset,
                        topology,
                        Coordinates.mappingOf(
                                dataset, topology.nodeCoordinates().get(0)),
                        false))
                .toList();
    }

    @Override
    public Coordinates coordinates() {
        return coordinates;
    }

    @Override
    public List<String> dimensions() {
        return List.of(onFaces ? topology.faceDimension() : topology.nodeDimension());
    }

    @Override
    public Optional<Window> window(boolean lonLat, @Nullable Bounds box) {
        Topology.Faces all = topology.faces();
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

    boolean onFaces() {
        return onFaces;
    }

    OpenBoundary openBoundary() {
        return new OpenBoundary(dataset, topology);
    }

    double[][] places(boolean lonLat) {
        return coordinates.read(lonLat, variable -> Packing.readAll(variable, Topology.MAX_NODES));
    }
}
