package org.worldtube.mesh.internal.format.gmsh;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.NumberedNodes;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.ListedFields.Support;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.support.internal.Excerpts;

/** Gmsh's MSH format in versions 2, 4.0 and 4.1, as text or binary. */
public final class GmshFormat implements Format {
    private static final Pattern PART_OF_A_GROUP =
            Pattern.compile("_part\\{[\\d,]*}_physical\\{(\\d{1,9})}_dim\\{\\d}");

    /** The group that one partition has of the group {@code whole}. */
    private record Part(int dimension, int number, String name, int whole) {}

    @Override
    public DomainGeometry read(SourceFile source) {
        Tokenizer input = source.open();
        GmshValues values = readHeader(input);
        NumberedNodes nodes = new NumberedNodes(input);
        Listing listing = new Listing(Listing.Origin.FILE, input.file(), nodes.points(), input::place);
        GmshMesh mesh = new GmshMesh(input, values, nodes, listing);
        GmshData data = new GmshData(input, values, nodes, listing);
        List<Part> parts = new ArrayList<>();
        while (input.hasWord()) {
            // Gmsh itself passes over anything between sections.
            if (input.peek() != '$') {
                input.restOfLine();
                continue;
            }
            String section = input.word("a section").substring(1);
            switch (section) {
                case "PhysicalNames" -> readNames(input, listing, parts);
                case "Entities" -> mesh.readEntities();
                case "PartitionedEntities" -> mesh.readPartitionedEntities();
                case "Nodes" -> mesh.readNodes(false);
                case "ParametricNodes" -> mesh.readNodes(true);
                case "Elements" -> mesh.readElements();
                case "NodeData" -> passData(input, section, data, Support.NODES);
                case "ElementData" -> passData(input, section, data, Support.CELLS);
                case "ElementNodeData" -> passData(input, section, data, Support.CORNERS);
                case "InterpolationScheme" -> {
                    data.readSchemeName();
                    skipToEnd(input, section);
                }
                case "Periodic" -> passPeriodic(input, values, source);
                default -> skipToEnd(input, section);
            }
            readEnd(input, section);
        }
        parts.forEach(part -> nameAfterWhole(part, listing));
        if (!listing.declaredNames().isEmpty() && !listing.hasGroups()) {
            source.noteOnNames("it names physical groups, but no element is in one, as when Gmsh writes version 2 with"
                    + " -save_all or Mesh.SaveAll; save it without that, or as version 4.1");
        }
        return listing.toMesh(source::note);
    }

    /** A part of a wall also answers to its own name and number, which come last. */
    private static void nameAfterWhole(Part part, Listing listing) {
        List<String> names = new ArrayList<>(listing.namesOf(part.dimension(), part.whole()));
        if (part.dimension() < listing.dimension()) {
            names.addAll(List.of(part.name(), Integer.toString(part.number())));
        }
        listing.rename(part.dimension(), part.number(), List.copyOf(names));
    }

    private static void passData(Tokenizer input, String section, GmshData data, Support support) {
        data.readHeader(section, support);
        skipToEnd(input, section);
    }

    private static void passPeriodic(Tokenizer input, GmshValues values, SourceFile source) {
        // Version 2 has this section as text in a binary file too.
        boolean binary = values.isBinary() && values.version() != GmshValues.Version.TWO;
        values.begin();
        boolean empty = !binary ? input.peek() == '0' || input.peek() == '$' : values.tag("the number of pairs") == 0;
        if (!empty) {
            source.note("it pairs periodic sides, which Worldtube does not join: each is a wall of its own");
        }
        skipToEnd(input, "Periodic");
    }

    private static GmshValues readHeader(Tokenizer input) {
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

    /** The group that a partition has of another gets no name yet, but an entry in {@code parts}. */
    private static void readNames(Tokenizer input, Listing listing, List<Part> parts) {
        for (int left = input.count("physical names", 2); left > 0; left--) {
            int first = input.integer("a group's dimension");
            // Version 2.0 gives no dimension.
            boolean hasDimension = input.peek() != '"';
            int group = hasDimension ? input.integer("a group's number") : first;
            String name = unquoted(input.restOfLine());
            Matcher part = PART_OF_A_GROUP.matcher(name);
            if (hasDimension && part.matches()) {
                parts.add(new Part(first, Math.abs(group), name, Integer.parseInt(part.group(1))));
                continue;
            }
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

    private static void skipToEnd(Tokenizer input, String section) {
        int end = input.find("$End" + section);
        if (end < 0) {
            throw input.truncated(Excerpts.quoted("$End" + section));
        }
        input.moveTo(end);
    }

    private static void readEnd(Tokenizer input, String section) {
        String end = Excerpts.quoted("$End" + section);
        if (!input.word(end).equalsIgnoreCase("$End" + section)) {
            throw input.unexpected(end + " after as many entries as were announced");
        }
    }
}
