package org.worldtube.mesh.internal.format;

import java.util.List;
import org.worldtube.mesh.internal.geometry.Geometry;
import org.worldtube.mesh.internal.geometry.Listing;

/** Gmsh's MSH format in versions 2, 4.0 and 4.1, as text or binary. */
final class GmshFormat implements Format {
    @Override
    public List<String> extensions() {
        return List.of(".msh", ".msh2", ".msh4", ".gmsh");
    }

    @Override
    public Geometry read(Source source) {
        Input input = source.open();
        GmshValues values = readHeader(input);
        NumberedNodes nodes = new NumberedNodes(input);
        Listing listing = new Listing(input.file(), nodes.points(), input::place);
        GmshMesh mesh = new GmshMesh(input, values, nodes, listing);
        GmshNodeData data = new GmshNodeData(input, values, nodes, listing);
        while (input.hasWord()) {
            // Gmsh itself passes over anything between sections.
            if (input.peek() != '$') {
                input.restOfLine();
                continue;
            }
            String section = input.word("a section").substring(1);
            switch (section) {
                case "PhysicalNames" -> readNames(input, listing);
                case "Entities" -> mesh.readEntities();
                case "PartitionedEntities" -> mesh.readPartitionedEntities();
                case "Nodes" -> mesh.readNodes(false);
                case "ParametricNodes" -> mesh.readNodes(true);
                case "Elements" -> mesh.readElements();
                case "NodeData" -> {
                    data.readHeader();
                    skipToEnd(input, section);
                }
                default -> skipToEnd(input, section);
            }
            readEnd(input, section);
        }
        return listing.toMesh(source::note);
    }

    private static GmshValues readHeader(Input input) {
        int start = input.find("$MeshFormat");
        if (start < 0) {
            throw input.error("it has no $MeshFormat section, so it is not a Gmsh file of version 2 or 4");
        }
        input.moveTo(start);
        input.skipWord("$MeshFormat");
        GmshValues values = new GmshValues(input);
        readEnd(input, "MeshFormat");
        return values;
    }

    private static void readNames(Input input, Listing listing) {
        for (int left = input.count("physical names", 2); left > 0; left--) {
            int first = input.integer("a group's dimension");
            // Version 2.0 gives no dimension.
            boolean hasDimension = input.peek() != '"';
            int group = hasDimension ? input.integer("a group's number") : first;
            String name = unquoted(input.restOfLine());
            for (int dimension = 0; dimension <= 3 && !name.isEmpty(); dimension++) {
                if (!hasDimension || dimension == first) {
                    listing.name(dimension, Math.abs(group), name);
                }
            }
        }
    }

    static String unquoted(String text) {
        int last = text.lastIndexOf('"');
        return text.startsWith("\"") && last > 0 ? text.substring(1, last) : text;
    }

    private static void skipToEnd(Input input, String section) {
        int end = input.find("$End" + section);
        if (end < 0) {
            throw input.truncated(Input.quote("$End" + section));
        }
        input.moveTo(end);
    }

    private static void readEnd(Input input, String section) {
        String end = Input.quote("$End" + section);
        if (!input.word(end).equalsIgnoreCase("$End" + section)) {
            throw input.unexpected(end + " after as many entries as were announced");
        }
    }
}
