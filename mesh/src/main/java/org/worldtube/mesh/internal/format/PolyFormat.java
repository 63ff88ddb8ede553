package org.worldtube.mesh.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.domain.FacetSurface;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.Patches;
import org.worldtube.mesh.internal.domain.RegionPoint;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.geometry.PointList;

/** Boundaries without cells: Triangle's outlines (.poly), and TetGen's surfaces (.poly and .smesh). */
final class PolyFormat implements Format {

    @Override
    public DomainGeometry read(SourceFile source) {
        Tokenizer input = source.open();
        boolean simple = source.extension().equals(".smesh");
        NodeList vertices = NodeList.read(input, simple ? 3 : 2);
        if (vertices.size() == 0) {
            vertices = NodeList.read(source.requiredCompanion(".node"), vertices.dimension());
        }
        if (simple && vertices.dimension() != 3) {
            throw input.error("the vertices of a .smesh file have three coordinates");
        }
        String things = vertices.dimension() == 2 ? "segments" : "facets";
        input.requireLine("the number of " + things);
        int count = input.count(things, 3);
        if (count == 0) {
            throw input.error("it has no " + things + ", so it encloses nothing");
        }
        boolean marked = input.integerOr(0, "0 or 1 for markers") != 0;
        return vertices.dimension() == 2
                ? readOutline(source, input, vertices, count, marked)
                : readSurface(source, input, vertices, count, marked, simple);
    }

    private static Outline readOutline(
            SourceFile source, Tokenizer input, NodeList vertices, int count, boolean marked) {
        int[] segments = new int[2 * count];
        int[] segmentPatches = new int[count];
        int[] places = new int[count];
        Patches patches = new Patches();
        for (int segment = 0; segment < count; segment++) {
            input.requireLine("a segment");
            places[segment] = input.position();
            input.wholeNumber("a segment's number");
            System.arraycopy(vertices.readIndices(input, 2), 0, segments, 2 * segment, 2);
            segmentPatches[segment] = patches.numberOf(Patches.namesOf(marked ? input.integerOr(0, "a marker") : 0));
        }
        double[] coordinates = vertices.nodes().points().finish();
        return new Outline(
                coordinates,
                segments,
                segmentPatches,
                patches.names(),
                readHoles(input, 2),
                readRegions(source, input, 2),
                segment -> input.place(places[segment]));
    }

    private static FacetSurface readSurface(
            SourceFile source, Tokenizer input, NodeList vertices, int count, boolean marked, boolean simple) {
        List<FacetSurface.Facet> facets = new ArrayList<>();
        Patches patches = new Patches();
        int line = 1;
        int counted = 0;
        for (int facet = 0; facet < count; facet++) {
            input.requireLine("a facet");
            line += input.linesBetween(counted, input.position());
            counted = input.position();
            List<int[]> polygons = new ArrayList<>();
            int polygonCount = simple ? 0 : input.count("polygons", 2);
            int holeCount = simple ? 0 : input.integerOr(0, "the number of holes");
            if (simple) {
                polygons.add(readPolygon(input, vertices));
            }
            int patch = patches.numberOf(Patches.namesOf(marked ? input.integerOr(0, "a marker") : 0));
            for (int polygon = 0; polygon < polygonCount; polygon++) {
                input.requireLine("a polygon");
                polygons.add(readPolygon(input, vertices));
            }
            facets.add(new FacetSurface.Facet(polygons, readPoints(input, holeCount, 3), patch, line));
        }
        return new FacetSurface(
                vertices.nodes().points().finish(),
                facets,
                patches.names(),
                readHoles(input, 3),
                readRegions(source, input, 3));
    }

    /** A long polygon may go on in the next lines. */
    private static int[] readPolygon(Tokenizer input, NodeList vertices) {
        int[] corners = new int[input.count("corners", 1)];
        if (corners.length == 0) {
            throw input.error("a polygon needs at least one corner");
        }
        for (int corner = 0; corner < corners.length; corner++) {
            if (!input.hasWord()) {
                input.requireLine("a corner");
            }
            corners[corner] = vertices.readIndices(input, 1)[0];
        }
        return corners;
    }

    private static double[] readHoles(Tokenizer input, int dimension) {
        if (!input.beginLine()) {
            return new double[0];
        }
        int count = input.count("holes", 1 + dimension);
        if (input.wordsInLine() >= 2 && Character.isDigit(input.peek())) {
            throw input.error("expected the number of holes; there are more segments or facets than were announced");
        }
        return readPoints(input, count, dimension);
    }

    /** The regions are optional, and both programs read no further unless asked, so a faulty list only gets a note. */
    private static List<RegionPoint> readRegions(SourceFile source, Tokenizer input, int dimension) {
        List<RegionPoint> points = new ArrayList<>();
        try {
            for (int left = input.beginLine() ? input.count("regions", 2 + dimension) : 0; left > 0; left--) {
                input.requireLine("a point in a region");
                input.wholeNumber("a region's number");
                points.add(new RegionPoint(
                        input.coordinate(),
                        input.coordinate(),
                        dimension == 3 ? input.coordinate() : 0,
                        nameOf(input.real("a region's attribute"))));
            }
            return points;
        } catch (BadInputException faulty) {
            source.noteOnNames("its regions are left out: " + faulty.getMessage());
            return List.of();
        }
    }

    private static String nameOf(double attribute) {
        return attribute == (long) attribute ? Long.toString((long) attribute) : Double.toString(attribute);
    }

    private static double[] readPoints(Tokenizer input, int count, int dimension) {
        PointList points = new PointList();
        for (int point = 0; point < count; point++) {
            input.requireLine("a point in a hole");
            input.wholeNumber("a hole's number");
            points.add(input.coordinate(), input.coordinate(), dimension == 3 ? input.coordinate() : 0);
        }
        return points.finish();
    }
}
