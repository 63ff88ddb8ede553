package org.worldtube.mesh.internal.listing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.Patches;
import org.worldtube.mesh.internal.geometry.Ints;
import org.worldtube.mesh.internal.geometry.PointList;

/**
 * Nodes and elements as a file lists them: repeated, unused or in either orientation. A format's reader fills it, and
 * {@link #toMesh} makes the checks that all formats share.
 */
public final class Listing {
    /** The elements of one dimension: the corners, the group and the place in the file of each. */
    record Elements(Ints corners, Ints groups, Ints places) {
        Elements() {
            this(new Ints(), new Ints(), new Ints());
        }
    }

    /** Who made the list, which decides what is checked. */
    public enum Origin {
        FILE,
        /** A user's program, whose facets must all be walls. */
        PROGRAM,
        /** One of our meshers, whose cells cannot overlap. */
        MESHER
    }

    private record Group(int dimension, int number) {}

    private final Origin origin;
    private final String file;
    private final IntFunction<String> places;
    private final PointList nodes;
    private final Elements[] elements = {new Elements(), new Elements(), new Elements()};
    private final Map<Group, List<String>> groupNames = new HashMap<>();
    private final List<String> declaredNames = new ArrayList<>();
    private final ListedFields fields = new ListedFields();
    private final EdgeNodes edgeNodes = new EdgeNodes();
    private int[] nodeMarkers = new int[0];
    private Shape worstShape = Shape.POINT;
    private int worstPlace;
    /** By dimension, whether an element has nodes that are not used. */
    private final boolean[] higherOrder = new boolean[4];

    private boolean inPieces;

    /** A list for the given nodes, which may still grow. {@code places} words an element's place, as "line 12". */
    public Listing(Origin origin, String file, PointList nodes, IntFunction<String> places) {
        this.origin = origin;
        this.file = file;
        this.nodes = nodes;
        this.places = places;
    }

    /**
     * Adds an element.
     *
     * @param corners begins with the element's corners, as numbers in the list of nodes
     * @param nodeCount how many nodes the element has in the file
     * @param group 0 for none
     */
    public void add(Shape shape, int[] corners, int nodeCount, int group, int place) {
        if (!shape.isSimplex()) {
            if (shape.dimension() > worstShape.dimension()) {
                worstShape = shape;
                worstPlace = place;
            }
        } else if (shape != Shape.POINT) {
            Elements list = elements(shape.dimension());
            for (int corner = 0; corner <= shape.dimension(); corner++) {
                list.corners().add(corners[corner]);
            }
            list.groups().add(group);
            list.places().add(place);
            higherOrder[shape.dimension()] |= nodeCount > shape.dimension() + 1;
        }
    }

    /** Adds a triangle of second order: its corners, and then a node on the edge from each corner to the next. */
    public void addCurved(int[] sixNodes, int group, int place) {
        add(Shape.TRIANGLE, sixNodes, 3, group, place);
        for (int corner = 0; corner < 3; corner++) {
            edgeNodes.add(sixNodes[corner], sixNodes[(corner + 1) % 3], sixNodes[3 + corner]);
        }
    }

    /** Makes room for so many more elements of a shape at once, which saves copying. */
    public void reserve(Shape shape, int more) {
        if (shape.isSimplex() && shape != Shape.POINT) {
            Elements list = elements(shape.dimension());
            list.corners().reserve((shape.dimension() + 1) * more);
            list.groups().reserve(more);
            list.places().reserve(more);
        }
    }

    /** Lets a group answer to a name as well as to its number. */
    public void name(int dimension, int group, String name) {
        rename(dimension, group, List.of(name, Integer.toString(group)));
        declaredNames.add(name);
    }

    /** Lets a group answer to these names alone. */
    public void rename(int dimension, int group, List<String> names) {
        groupNames.put(new Group(dimension, group), names);
    }

    /** The same for the groups {@code first}, {@code first + 1} and so on. */
    public void renameAll(int dimension, int first, List<List<String>> names) {
        for (int index = 0; index < names.size(); index++) {
            rename(dimension, first + index, names.get(index));
        }
    }

    /** Gives a marker for each node. They name the boundary if no element does. */
    public void markNodes(int[] markers) {
        nodeMarkers = markers;
    }

    public ListedFields fields() {
        return fields;
    }

    /** That of the cells: 3 if any tetrahedron has been added, and else 2. */
    public int dimension() {
        return elements(3).groups().size() > 0 ? 3 : 2;
    }

    /** The places of the elements of a dimension. */
    public int[] places(int dimension) {
        return elements(dimension).places().finish();
    }

    /** Puts the elements of a dimension in new groups, given in their order. */
    public void regroup(int dimension, int[] groups) {
        for (int element = 0; element < groups.length; element++) {
            elements(dimension).groups().set(element, groups[element]);
        }
    }

    /** Whether any element is in a group. */
    public boolean hasGroups() {
        return Arrays.stream(elements)
                .anyMatch(list -> IntStream.range(0, list.groups().size())
                        .anyMatch(element -> list.groups().get(element) != 0));
    }

    /** Makes the cells of group 0 a region of that name, for a format in which materials count from 0. */
    public void nameRegionZero() {
        groupNames.putIfAbsent(new Group(dimension(), 0), List.of("0"));
    }

    /** Says that the file is in pieces which have their own nodes, so that coincident ones are one. */
    public void joinPieces() {
        inPieces = true;
    }

    /**
     * The mesh of the elements of the highest dimension.
     *
     * @param notes takes what the user should know about how the file was understood
     * @throws BadInputException unless they are sound tetrahedra, or sound triangles that lie flat along some axis
     */
    public CellMesh toMesh(Consumer<String> notes) {
        if (worstShape != Shape.POINT) {
            throw error(
                    worstPlace,
                    "the mesh has " + worstShape.plural() + ", but only triangles or tetrahedra can be used");
        }
        if (elements(dimension()).groups().size() == 0) {
            throw error("it holds no triangles and no tetrahedra; if it has groups, put the whole domain in one too");
        }
        if (higherOrder[dimension()]) {
            notes.accept("its cells are of second or higher order; only their corners are used");
        }
        return new MeshCleanup(this, notes).mesh();
    }

    Elements elements(int dimension) {
        return elements[dimension - 1];
    }

    EdgeNodes edgeNodes() {
        return edgeNodes;
    }

    PointList nodes() {
        return nodes;
    }

    int[] nodeMarkers() {
        return nodeMarkers;
    }

    boolean isInPieces() {
        return inPieces;
    }

    Origin origin() {
        return origin;
    }

    public List<String> declaredNames() {
        return declaredNames.stream().distinct().toList();
    }

    public List<String> namesOf(int dimension, int group) {
        return groupNames.getOrDefault(new Group(dimension, group), Patches.namesOf(group));
    }

    String describe(int place) {
        return places.apply(place);
    }

    BadInputException error(int place, String cause) {
        return new BadInputException(file + ", " + describe(place) + ": " + cause);
    }

    BadInputException error(String cause) {
        return new BadInputException(file + ": " + cause);
    }
}
