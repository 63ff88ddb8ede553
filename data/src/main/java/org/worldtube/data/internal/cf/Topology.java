package org.worldtube.data.internal.cf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.data.internal.field.Polygons;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Pick;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/**
 * The faces of a mesh, as the UGRID conventions or FVCOM give them.
 *
 * @param mesh the variable that describes it; FVCOM has only the connectivity
 */
record Topology(Variable mesh, Variable connectivity, List<Variable> nodeCoordinates) {
    static final int MAX_NODES = 1 << 24;

    private static final int MAX_CORNERS = 32;
    private static final int FACES_PER_READ = 1 << 18;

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
                found.add(new Topology(mesh, faces, nodes));
            }
        }
        boolean described = !found.isEmpty();
        for (Variable faces : dataset.variables()) {
            if (!described && isFvcoms(faces) && faces.rank() == 2) {
                List<Variable> nodes = Stream.of("x", "y", "lon", "lat")
                        .flatMap(name -> dataset.variable(name, faces).stream())
                        .filter(node -> node.rank() == 1
                                && CoordinateRole.plainName(node.dimensions().get(0))
                                        .equals("node"))
                        .toList();
                if (nodes.size() >= 2) {
                    found.add(new Topology(faces, faces, nodes));
                }
            }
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
        return statedDimension("face_dimension", connectivity)
                .orElse(both.get(
                        CoordinateRole.plainName(both.get(1)).equals("nele")
                                        || connectivity.length(both.get(1)) > MAX_CORNERS
                                ? 1
                                : 0));
    }

    /** The dimension of a table that an attribute of the mesh names. */
    Optional<String> statedDimension(String attribute, Variable table) {
        String stated = CoordinateRole.plainName(mesh.attributes().text(attribute));
        return table.dimensions().stream()
                .filter(dimension -> CoordinateRole.plainName(dimension).equals(stated))
                .findFirst();
    }

    int faceCount() {
        return connectivity.length(faceDimension());
    }

    Polygons faces() {
        String cornerDimension =
                connectivity.dimensions().get(1 - connectivity.dimensions().indexOf(faceDimension()));
        int width = connectivity.length(cornerDimension);
        if (width > MAX_CORNERS || nodeCount() > MAX_NODES || faceCount() > 2 * MAX_NODES) {
            throw new BadInputException("its mesh has " + nodeCount() + " nodes and " + faceCount() + " faces of "
                    + width + " corners; the limits are " + MAX_NODES + ", " + 2 * MAX_NODES + " and "
                    + MAX_CORNERS);
        }
        double base = connectivity.attributes().number("start_index", Double.NaN);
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
        return new Polygons(starts.build().toArray(), fromZero(corners.build().toArray(), base));
    }

    /** Where the file gives no base, FVCOM's numbers start at 1, and so must any that reach the count of the nodes. */
    private int[] fromZero(int[] corners, double base) {
        IntSummaryStatistics used = Arrays.stream(corners).summaryStatistics();
        boolean fromOne = used.getMax() == nodeCount() || (isFvcoms(connectivity) && used.getMin() > 0);
        int first = Double.isNaN(base) ? (fromOne ? 1 : 0) : (int) base;
        for (int place = 0; place < corners.length; place++) {
            if (corners[place] < first || (long) corners[place] - first >= nodeCount()) {
                throw new BadInputException(connectivity + " names node " + corners[place] + ", but there are "
                        + nodeCount() + ", counted from " + first);
            }
            corners[place] -= first;
        }
        return corners;
    }

    private static boolean isFvcoms(Variable connectivity) {
        return connectivity.ownName().equalsIgnoreCase("nv");
    }

    private static Variable named(Dataset dataset, Variable mesh, String name) {
        return dataset.variable(name, mesh)
                .orElseThrow(() -> new BadInputException(
                        "the mesh " + mesh + " names " + Excerpts.quoted(name) + ", which the file lacks"));
    }
}
