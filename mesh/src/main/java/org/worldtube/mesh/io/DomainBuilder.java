package org.worldtube.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/**
 * A domain from arrays, with the checks that a file gets. Points and cells count from 0, and a cell may have either
 * orientation. The arrays are copied, and each fault is a {@link BadInputException} that names its point or cell.
 *
 * <pre>{@code
 * Mesh mesh = DomainBuilder.triangles(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, new int[][] {{0, 1, 2}, {0, 2, 3}})
 *         .wall("inlet", new int[] {3, 0})
 *         .region("sand", 1)
 *         .build()
 *         .extruded(endTime, layers);
 * }</pre>
 */
public final class DomainBuilder {
    private static final String NAME = "the mesh from arrays";

    /** A wall's faces, or a region's cells, each as its corners. */
    private record Group(String name, int[][] members) {}

    private final int dimension;
    private final PointList nodes = new PointList();
    private final int[][] cells;
    private final List<Group> walls = new ArrayList<>();
    private final List<Group> regions = new ArrayList<>();

    private DomainBuilder(int dimension, double[][] points, int[][] cells) {
        this.dimension = dimension;
        for (int point = 0; point < points.length; point++) {
            if (points[point].length != dimension
                    || !Arrays.stream(points[point]).allMatch(Double::isFinite)) {
                throw error(
                        "point " + point,
                        "it needs " + dimension + " finite coordinates, not " + Arrays.toString(points[point]));
            }
            nodes.add(points[point][0], points[point][1], dimension == 3 ? points[point][2] : 0);
        }
        if (cells.length == 0) {
            throw new BadInputException(NAME + ": it needs at least one cell");
        }
        this.cells = copied(cells, dimension + 1, "cell ");
    }

    /** Points are (x, y). Extrude the domain to get a mesh. */
    public static DomainBuilder triangles(double[][] points, int[][] triangles) {
        return new DomainBuilder(2, points, triangles);
    }

    /** Points are (x, y, t). In {@link Domain#spaceTime}, the faces at the first and at the last time are no walls, whatever names they are given. */
    public static DomainBuilder tetrahedra(double[][] points, int[][] tetrahedra) {
        return new DomainBuilder(3, points, tetrahedra);
    }

    /** Names parts of the boundary: edges of two points, or faces of three. A part may have several names, or none. */
    public DomainBuilder wall(String name, int[]... faces) {
        walls.add(new Group(checked(name), copied(faces, dimension, placeInWall(name))));
        return this;
    }

    /** Names some of the cells. A cell may have several names, or none. */
    public DomainBuilder region(String name, int... members) {
        int[][] corners = new int[members.length][];
        for (int index = 0; index < members.length; index++) {
            if (members[index] < 0 || members[index] >= cells.length) {
                throw error("region '" + name + "'", missing("cell", members[index], cells.length));
            }
            corners[index] = cells[members[index]];
        }
        regions.add(new Group(checked(name), corners));
        return this;
    }

    /** Refuses cells that are flat, folded or overlap, and walls that are not on the boundary. */
    public Domain build() {
        Listing listing = new Listing(Listing.Origin.PROGRAM, NAME, nodes, this::describe);
        Shape cellShape = dimension == 2 ? Shape.TRIANGLE : Shape.TETRAHEDRON;
        for (int cell = 0; cell < cells.length; cell++) {
            listing.add(cellShape, cells[cell], dimension + 1, 0, cell);
        }
        // A cell that is listed again joins the groups that it is listed in.
        list(regions, cellShape, listing);
        list(walls, dimension == 2 ? Shape.LINE : Shape.TRIANGLE, listing);
        List<String> notes = new ArrayList<>();
        CellMesh mesh = listing.toMesh(note -> notes.add(NAME + ": " + note));
        return Domain.of(NAME, mesh, notes);
    }

    /** The places of the members go on from those of the cells. Only a wall's can be at fault. */
    private void list(List<Group> groups, Shape shape, Listing listing) {
        int place = cells.length;
        for (int group = 0; group < groups.size(); group++) {
            listing.rename(
                    shape.dimension(), group + 1, List.of(groups.get(group).name()));
            for (int[] corners : groups.get(group).members()) {
                listing.add(shape, corners, corners.length, group + 1, place++);
            }
        }
    }

    private String describe(int place) {
        int index = place - cells.length;
        for (Group wall : walls) {
            if (index >= 0 && index < wall.members().length) {
                return placeInWall(wall.name()) + index;
            }
            index -= wall.members().length;
        }
        return "cell " + place;
    }

    private String placeInWall(String name) {
        return "wall '" + name + "', " + (dimension == 2 ? "edge " : "face ");
    }

    private int[][] copied(int[][] simplices, int corners, String what) {
        int[][] copy = new int[simplices.length][];
        for (int index = 0; index < copy.length; index++) {
            copy[index] = simplices[index].clone();
            if (copy[index].length != corners) {
                throw error(what + index, "it needs " + corners + " points, not " + copy[index].length);
            }
            for (int point : copy[index]) {
                if (point < 0 || point >= nodes.size()) {
                    throw error(what + index, missing("point", point, nodes.size()));
                }
            }
        }
        return copy;
    }

    private static String missing(String thing, int number, int count) {
        return "there is no " + thing + " " + number + " among the " + count + " that are numbered from 0";
    }

    /** Files of results keep names between tabs and line ends. */
    private static String checked(String name) {
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(NAME + ": a name must not be blank or hold control characters");
        }
        return name;
    }

    private static BadInputException error(String place, String cause) {
        return new BadInputException(NAME + ", " + place + ": " + cause);
    }
}
