package org.worldtube.mesh.internal.format;

import java.util.Arrays;
import java.util.Optional;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.ListedFields.Support;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/** The meshes of Triangle and TetGen: .node and .ele, with the markers of .edge, .poly or .face. */
final class NodeEleFormat implements Format {

    @Override
    public DomainGeometry read(SourceFile source) {
        Tokenizer elements = source.requiredCompanion(".ele");
        elements.requireLine("the number of cells");
        int count = elements.count("cells", 4);
        int nodesEach = elements.integerOr(0, "the number of nodes a cell");
        AttributeColumns attributes = new AttributeColumns(elements.integerOr(0, "the number of attributes"), count);
        NodeList vertices = NodeList.read(source.requiredCompanion(".node"), nodesEach == 4 || nodesEach == 10 ? 3 : 2);
        nodesEach = nodesEach == 0 ? vertices.dimension() + 1 : nodesEach;
        Shape shape = shapeOf(nodesEach, vertices.dimension(), elements);
        Listing listing = new Listing(
                Listing.Origin.FILE, elements.file(), vertices.nodes().points(), elements::place);
        for (int cell = 0; cell < count; cell++) {
            elements.requireLine("a cell");
            elements.wholeNumber("a cell's number");
            listing.add(shape, vertices.readIndices(elements, nodesEach), nodesEach, 0, elements.position());
            attributes.read(elements, cell);
        }
        if (elements.beginLine() && elements.wordsInLine() > nodesEach && Character.isDigit(elements.peek())) {
            throw elements.error("there are more cells than the " + count + " that were announced");
        }
        listAttributes(vertices.attributes(), attributes, listing);
        listing.markNodes(vertices.markers());
        Shape facet = shape == Shape.TETRAHEDRON ? Shape.TRIANGLE : Shape.LINE;
        boolean secondOrder = nodesEach > shape.dimension() + 1;
        boolean marked = source.companion(facet == Shape.LINE ? ".edge" : ".face")
                .filter(input -> readFacets(input, facet, secondOrder, vertices, listing))
                .isPresent();
        if (!marked && facet == Shape.LINE) {
            segmentsOfMesh(source).ifPresent(input -> readFacets(input, facet, false, vertices, listing));
        }
        return listing.toMesh(source::note);
    }

    /** All are fields. Both programs write the region of a cell as its last attribute. */
    private static void listAttributes(AttributeColumns ofNodes, AttributeColumns ofCells, Listing listing) {
        ofNodes.addTo(listing.fields(), "node_attribute_", Support.NODES);
        ofCells.addTo(listing.fields(), "cell_attribute_", Support.CELLS);
        double[] last = ofCells.last();
        if (last.length > 0
                && last.length == listing.places(listing.dimension()).length
                && Arrays.stream(last).allMatch(value -> value == (int) value)) {
            listing.regroup(
                    listing.dimension(),
                    Arrays.stream(last).mapToInt(value -> (int) value).toArray());
            listing.nameRegionZero();
        }
    }

    private static Shape shapeOf(int nodes, int dimension, Tokenizer input) {
        return switch (nodes) {
            case 3, 6 -> Shape.TRIANGLE;
            case 4 -> dimension == 3 ? Shape.TETRAHEDRON : Shape.QUADRILATERAL;
            case 8 -> dimension == 3 ? Shape.HEXAHEDRON : Shape.QUADRILATERAL;
            case 10 -> dimension == 3 ? Shape.TETRAHEDRON : Shape.TRIANGLE;
            default ->
                throw input.error(
                        "a cell must be a triangle of 3 or 6 nodes or a tetrahedron of 4 or 10, not have " + nodes);
        };
    }

    /** The .poly file that Triangle wrote with the mesh. One with vertices of its own numbers them otherwise. */
    private static Optional<Tokenizer> segmentsOfMesh(SourceFile source) {
        return source.companion(".poly")
                .filter(input -> input.beginLine() && input.wholeNumber("the number of vertices") == 0);
    }

    /** Reads a list of edges or faces if it has markers, and returns whether it has. */
    private static boolean readFacets(
            Tokenizer input, Shape shape, boolean secondOrder, NodeList vertices, Listing listing) {
        int corners = shape.dimension() + 1;
        int midpoints = shape == Shape.LINE ? 1 : 3;
        input.requireLine("the number of " + shape.plural());
        int count = input.count(shape.plural(), 1 + corners);
        if (input.integerOr(0, "0 or 1 for markers") == 0) {
            return false;
        }
        for (int facet = 0; facet < count; facet++) {
            input.requireLine("a boundary element");
            input.wholeNumber("a boundary element's number");
            int[] indices = vertices.readIndices(input, corners);
            if (secondOrder && input.wordsInLine() > midpoints) {
                vertices.readIndices(input, midpoints);
            }
            listing.add(shape, indices, corners, input.integerOr(0, "a marker"), 0);
        }
        return true;
    }
}
