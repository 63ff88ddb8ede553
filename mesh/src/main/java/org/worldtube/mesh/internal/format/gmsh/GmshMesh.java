package org.worldtube.mesh.internal.format.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.worldtube.mesh.internal.format.gmsh.GmshValues.Version;
import org.worldtube.mesh.internal.format.input.NumberedNodes;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/** The sections of a Gmsh file that hold entities, nodes and elements. */
final class GmshMesh {
    private static final int[] NO_GROUP = {0};
    /** An element is listed once for each group, so their number bounds the memory. */
    private static final int MAX_GROUPS = 256;

    private static final GmshTypes.Type SECOND_ORDER_TRIANGLE = new GmshTypes.Type(Shape.TRIANGLE, 6);

    private record Entity(int dimension, int tag) {}

    private final Tokenizer input;
    private final GmshValues values;
    private final NumberedNodes nodes;
    private final Listing listing;
    private final Map<Entity, int[]> groupsOfEntity = new HashMap<>();
    private final int[] corners = new int[SECOND_ORDER_TRIANGLE.nodes()];
    private final int[] oneGroup = new int[1];

    GmshMesh(Tokenizer input, GmshValues values, NumberedNodes nodes, Listing listing) {
        this.input = input;
        this.values = values;
        this.nodes = nodes;
        this.listing = listing;
    }

    void readEntities() {
        values.begin();
        readEntityLists(false);
    }

    void readPartitionedEntities() {
        values.begin();
        if (values.version() == Version.FOUR_ZERO) {
            values.integer("the number of partitions");
        } else {
            values.size("the number of partitions");
        }
        readIntegers("ghost entities", 2);
        readEntityLists(true);
    }

    /** Reads $Nodes, or $ParametricNodes of version 2. */
    void readNodes(boolean parametric) {
        if (values.version() != Version.TWO) {
            for (int left = readBlockCount("nodes"); left > 0; left--) {
                readNodeBlock();
            }
            return;
        }
        int count = input.count("nodes", 4);
        nodes.points().reserve(count);
        values.begin();
        for (int node = 0; node < count; node++) {
            readNode(values.tag("a node's number"));
            if (parametric) {
                int dimension = values.integer("an entity's dimension");
                values.integer("an entity's number");
                values.skipReals(dimension < 3 ? dimension : 0, "a parametric coordinate");
            }
        }
    }

    void readElements() {
        if (values.version() != Version.TWO) {
            for (int left = readBlockCount("elements"); left > 0; left--) {
                readElementBlock();
            }
            return;
        }
        int left = input.count("elements", 3);
        values.begin();
        while (left > 0) {
            left -= readRunOfVersionTwo();
        }
    }

    private void readEntityLists(boolean partitioned) {
        int[] counts = new int[4];
        Arrays.setAll(counts, dimension -> values.count("entities", 5));
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                int tag = values.integer("an entity's number");
                int parentDimension = dimension;
                if (partitioned) {
                    parentDimension = values.integer("a parent's dimension");
                    values.integer("a parent's number");
                    readIntegers("partitions", 1);
                }
                values.skipReals(dimension == 0 && values.version() == Version.FOUR_ONE ? 3 : 6, "a coordinate");
                int[] groups = Arrays.stream(readIntegers("physical groups", 1))
                        .map(Math::abs)
                        .distinct()
                        .toArray();
                if (groups.length > MAX_GROUPS) {
                    throw input.error("an entity may be in at most " + MAX_GROUPS + " physical groups");
                }
                // A cut between partitions inherits the groups of the region that it cuts, which are not its own.
                if (groups.length > 0 && parentDimension == dimension) {
                    groupsOfEntity.put(new Entity(dimension, tag), groups);
                }
                if (dimension > 0) {
                    readIntegers("bounding entities", 1);
                }
            }
        }
    }

    private int[] readIntegers(String things, int each) {
        int[] integers = new int[each * values.count(things, each)];
        Arrays.setAll(integers, index -> values.integer("one of the " + things));
        return integers;
    }

    private int readBlockCount(String things) {
        values.begin();
        int blocks = values.count("blocks", 4);
        values.count(things, 2);
        if (values.version() == Version.FOUR_ONE) {
            values.size("the least number");
            values.size("the greatest number");
        }
        return blocks;
    }

    private Entity readEntity() {
        int first = values.integer("a block's entity");
        int second = values.integer("a block's entity");
        return values.version() == Version.FOUR_ONE ? new Entity(first, second) : new Entity(second, first);
    }

    private void readNodeBlock() {
        Entity entity = readEntity();
        int parameters = values.integer("0 or 1 for parametric nodes") == 0 ? 0 : entity.dimension();
        long[] numbers = new long[values.count("nodes", 4)];
        nodes.points().reserve(numbers.length);
        boolean numbersFirst = values.version() == Version.FOUR_ONE;
        if (numbersFirst) {
            Arrays.setAll(numbers, node -> values.tag("a node's number"));
        }
        for (long number : numbers) {
            readNode(numbersFirst ? number : values.tag("a node's number"));
            values.skipReals(parameters, "a parametric coordinate");
        }
    }

    private void readNode(long number) {
        nodes.add(number, values.coordinate(), values.coordinate(), values.coordinate());
    }

    private void readElementBlock() {
        int[] groups = groupsOfEntity.getOrDefault(readEntity(), NO_GROUP);
        GmshTypes.Type type = GmshTypes.of(values.integer("an element type"), input);
        int count = values.count("elements", 1 + type.nodes());
        listing.reserve(type.shape(), count);
        for (int element = 0; element < count; element++) {
            readElement(type, groups, passNumber());
        }
    }

    /** Reads one element of a text file, or those that share a header in a binary one, and returns how many. */
    private int readRunOfVersionTwo() {
        int place = values.isBinary() ? 0 : passNumber();
        GmshTypes.Type type = GmshTypes.of(values.integer("an element type"), input);
        int run = values.isBinary() ? input.checkedCount(values.integer("a count"), "elements", 8) : 1;
        int tags = input.checkedCount(values.integer("the number of tags"), "tags", 2);
        for (int element = 0; element < run; element++) {
            place = values.isBinary() ? passNumber() : place;
            oneGroup[0] = tags > 0 ? Math.abs(values.integer("a physical group")) : 0;
            for (int tag = 1; tag < tags; tag++) {
                values.integer("an element's tag");
            }
            readElement(type, oneGroup, place);
        }
        return run;
    }

    /** Passes over an element's number, and returns where it stands. */
    private int passNumber() {
        if (!values.isBinary()) {
            input.hasWord();
        }
        int place = input.position();
        values.tag("an element's number");
        return place;
    }

    private void readElement(GmshTypes.Type type, int[] groups, int place) {
        for (int node = 0; node < type.nodes(); node++) {
            int index = nodes.indexOf(values.tag("a node of an element"), input);
            if (node < corners.length) {
                corners[node] = index;
            }
        }
        for (int group : groups) {
            if (type.equals(SECOND_ORDER_TRIANGLE)) {
                listing.addCurved(corners, group, place);
            } else {
                listing.add(type.shape(), corners, type.nodes(), group, place);
            }
        }
    }
}
