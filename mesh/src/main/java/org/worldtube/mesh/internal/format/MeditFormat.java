package org.worldtube.mesh.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/** Medit's text format, as Mmg, FreeFEM, TetGen and Gmsh write it. The reference of an element is its group. */
final class MeditFormat implements Format {
    private static final Pattern ELEMENTS = Pattern.compile("([a-z]+?)(?:[pq]([1-4]))?");
    private static final Map<String, Shape> SHAPES = Map.of(
            "edges", Shape.LINE,
            "triangles", Shape.TRIANGLE,
            "tetrahedra", Shape.TETRAHEDRON,
            "tetrahedrons", Shape.TETRAHEDRON,
            "quadrilaterals", Shape.QUADRILATERAL,
            "quadrangles", Shape.QUADRILATERAL,
            "hexahedra", Shape.HEXAHEDRON,
            "prisms", Shape.PRISM,
            "pentahedra", Shape.PRISM,
            "pyramids", Shape.PYRAMID);

    /** A section of simplices, with the corners, the reference and the place of each. */
    private record Section(Shape shape, int nodes, int[] corners, int[] references, int[] places) {}

    @Override
    public DomainGeometry read(SourceFile source) {
        Tokenizer input = source.open();
        String first = input.word("MeshVersionFormatted").toLowerCase(Locale.ROOT);
        if (!first.startsWith("meshversion") && !first.equals("dimension")) {
            throw input.unexpected("MeshVersionFormatted, with which a Medit text file begins");
        }
        input.moveTo(0);
        PointList points = new PointList();
        Listing listing = new Listing(Listing.Origin.FILE, input.file(), points, input::place);
        List<Section> sections = new ArrayList<>();
        int dimension = 0;
        for (String keyword = nextKeyword(input); !keyword.equals("end"); keyword = nextKeyword(input)) {
            Matcher elements = ELEMENTS.matcher(keyword);
            Shape shape = elements.matches() ? SHAPES.get(elements.group(1)) : null;
            if (keyword.equals("dimension")) {
                dimension = input.integer("the dimension");
            } else if (keyword.equals("vertices")) {
                readVertices(input, dimension, points);
            } else if (shape != null && shape.isSimplex()) {
                sections.add(readSimplices(
                        input, shape, elements.group(2) == null ? 1 : Integer.parseInt(elements.group(2))));
            } else if (shape != null && input.count(shape.plural(), 1) > 0) {
                listing.add(shape, new int[0], 0, 0, input.position());
            }
        }
        int base = sections.stream().anyMatch(MeditFormat::usesVertexZero) ? 0 : 1;
        for (Section section : sections) {
            list(section, base, points.size(), input, listing);
        }
        listing.nameRegionZero();
        return listing.toMesh(source::note);
    }

    /** Passes over the numbers and quoted lines of the sections that are of no use here. */
    private static String nextKeyword(Tokenizer input) {
        while (input.hasWord()) {
            if (Character.isLetter(input.peek())) {
                return input.word("a keyword").toLowerCase(Locale.ROOT);
            } else if (input.peek() == '"') {
                input.restOfLine();
            } else {
                input.skipWord("a keyword");
            }
        }
        return "end";
    }

    private static void readVertices(Tokenizer input, int dimension, PointList points) {
        if (dimension != 2 && dimension != 3) {
            throw input.error("Dimension must be 2 or 3, and stand before Vertices");
        }
        int count = input.count("vertices", dimension + 1);
        // Some programs announce two dimensions and still write z.
        boolean hasZ = dimension == 3 || input.wordsInLine() == 4;
        for (int vertex = 0; vertex < count; vertex++) {
            points.add(input.coordinate(), input.coordinate(), hasZ ? input.coordinate() : 0);
            input.integer("a vertex's reference");
        }
        requireEndOfSection(input);
    }

    private static Section readSimplices(Tokenizer input, Shape shape, int order) {
        int nodes = 1;
        for (int factor = 1; factor <= shape.dimension(); factor++) {
            nodes = nodes * (order + factor) / factor;
        }
        int corners = shape.dimension() + 1;
        int count = input.count(shape.plural(), nodes + 1);
        Section section = new Section(shape, nodes, new int[corners * count], new int[count], new int[count]);
        for (int element = 0; element < count; element++) {
            for (int node = 0; node < nodes; node++) {
                int vertex = input.integer("a vertex of an element");
                if (node < corners) {
                    section.corners()[corners * element + node] = vertex;
                }
            }
            section.references()[element] = input.integer("an element's reference");
            section.places()[element] = input.position();
        }
        requireEndOfSection(input);
        return section;
    }

    private static void requireEndOfSection(Tokenizer input) {
        if (Character.isDigit(input.peek()) || input.peek() == '-') {
            input.skipWord("a keyword");
            throw input.unexpected("a keyword after as many entries as were announced");
        }
    }

    private static boolean usesVertexZero(Section section) {
        return Arrays.stream(section.corners()).anyMatch(vertex -> vertex == 0);
    }

    private static void list(Section section, int base, int vertexCount, Tokenizer input, Listing listing) {
        int[] corners = new int[section.shape().dimension() + 1];
        for (int element = 0; element < section.places().length; element++) {
            int place = section.places()[element];
            for (int corner = 0; corner < corners.length; corner++) {
                int vertex = section.corners()[corners.length * element + corner];
                corners[corner] = vertex - base;
                if (corners[corner] < 0 || corners[corner] >= vertexCount) {
                    input.moveTo(place);
                    throw input.error("there is no vertex " + vertex + " among the " + vertexCount
                            + " that are numbered from " + base);
                }
            }
            listing.add(section.shape(), corners, section.nodes(), section.references()[element], place);
        }
    }
}
