package org.worldtube.data.internal.cf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * The faces of a mesh, as the UGRID conventions or FVCOM give them.
 *
 * @param attributes of the variable that describes the mesh
 * @param base the number of the first node; NaN if the file does not say
 */
record Topology(Attributes attributes, Variable connectivity, List<Variable> nodeCoordinates, double base) {
    static final int MOST_NODES = 1 << 24;

    private static final int MOST_CORNERS = 32;
    private static final int FACES_PER_READ = 1 << 18;

    /** The corners of face k are those from {@code starts[k]} up to {@code starts[k + 1]}, and count from 0. */
    record Faces(int[] starts, int[] corners) {
        int count() {
            return starts.length - 1;
        }
    }

    static List<Topology> all(Dataset dataset) {
        List<Topology> found = new ArrayList<>();
        for (Variable mesh : dataset.variables()) {
            Attributes attributes = mesh.attributes();
            if (attributes.has("face_node_connectivity") && attributes.has("node_coordinates")) {
                Variable faces = named(dataset, mesh, attributes.text("face_node_connectivity"));
                List<Variable> nodes = attributes.words("node_coordinates").stream()
                        .map(name -> named(dataset, mesh, name))
                        .toList();
                if (faces.rank() != 2
                        || nodes.size() < 2
                        || nodes.get(0).rank() != 1
                        || !nodes.get(0).dimensions().equals(nodes.get(1).dimensions())) {
                    throw new BadInputException(
                            "the mesh " + mesh + " needs a table of faces and two lists of node coordinates");
                }
                found.add(new Topology(
                        attributes, faces, nodes, faces.attributes().number("start_index", Double.NaN)));
            }
        }
        Optional<Variable> fvcom = dataset.variable("nv").filter(faces -> faces.rank() == 2);
        List<Variable> nodes = Stream.of("x", "y", "lon", "lat")
                .flatMap(name -> dataset.variable(name).stream())
                .filter(variable -> variable.dimensions().equals(List.of("node")))
                .toList();
        if (found.isEmpty() && fvcom.isPresent() && nodes.size() >= 2) {
            found.add(new Topology(dataset.attributes(), fvcom.get(), nodes, Double.NaN));
        }
        return found;
    }

    String nodeDimension() {
        return nodeCoordinates.get(0).dimensions().get(0);
    }

    int nodeCount() {
        return nodeCoordinates.get(0).length(nodeDimension());
    }

    /** Fortran models put it last, and need not say so. */
    String faceDimension() {
        List<String> both = connectivity.dimensions();
        String stated = attributes.text("face_dimension");
        if (both.contains(stated)) {
            return stated;
        }
        return both.get(both.get(1).equals("nele") || connectivity.length(both.get(1)) > MOST_CORNERS ? 1 : 0);
    }

    int faceCount() {
        return connectivity.length(faceDimension());
    }

    Faces faces() {
        String cornerDimension =
                connectivity.dimensions().get(1 - connectivity.dimensions().indexOf(faceDimension()));
        int width = connectivity.length(cornerDimension);
        if (width > MOST_CORNERS || nodeCount() > MOST_NODES || faceCount() > 2 * MOST_NODES) {
            throw new BadInputException("its mesh has " + nodeCount() + " nodes and " + faceCount() + " faces of "
                    + width + " corners; the limits are " + MOST_NODES + ", " + 2 * MOST_NODES + " and "
                    + MOST_CORNERS);
        }
        IntStream.Builder starts = IntStream.builder().add(0);
        IntStream.Builder corners = IntStream.builder();
        int total = 0;
        for (int first = 0; first < faceCount(); first += FACES_PER_READ) {
            int[] some = IntStream.range(first, Math.min(faceCount(), first + FACES_PER_READ))
                    .toArray();
            double[] numbers = Packing.read(
                    connectivity,
                    Map.of(
                            faceDimension(),
                            Pick.of(some, width),
                            cornerDimension,
                            Pick.of(IntStream.range(0, width).toArray(), 1)));
            for (int face = 0; face < some.length; face++) {
                int count = 0;
                while (count < width && numbers[face * width + count] >= (Double.isNaN(base) ? 0 : base)) {
                    corners.add((int) numbers[face * width + count++]);
                }
                if (count < 3) {
                    throw new BadInputException(
                            "face " + some[face] + " of " + connectivity + " has fewer than 3 nodes");
                }
                total += count;
                starts.add(total);
            }
        }
        return new Faces(starts.build().toArray(), fromZero(corners.build().toArray()));
    }

    /** Where the file does not say, numbers that reach the count of the nodes can only start at 1. */
    private int[] fromZero(int[] corners) {
        int highest = Arrays.stream(corners).max().orElse(0);
        int first = Double.isNaN(base) ? (highest == nodeCount() ? 1 : 0) : (int) base;
        for (int place = 0; place < corners.length; place++) {
            if (corners[place] < first || (long) corners[place] - first >= nodeCount()) {
                throw new BadInputException(connectivity + " names node " + corners[place] + ", but there are "
                        + nodeCount() + ", counted from " + first);
            }
            corners[place] -= first;
        }
        return corners;
    }

    private static Variable named(Dataset dataset, Variable mesh, String name) {
        return dataset.variable(name)
                .orElseThrow(() -> new BadInputException(
                        "the mesh " + mesh + " names " + Excerpts.quoted(name) + ", which the file lacks"));
    }
}
