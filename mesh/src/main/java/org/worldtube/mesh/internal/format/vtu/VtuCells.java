package org.worldtube.mesh.internal.format.vtu;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.mesh.internal.format.vtu.VtuDocument.Element;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.Listing;
import org.worldtube.mesh.internal.listing.Shape;

/** Lists the cells of the pieces of a VTU file. A cell's place is its number. */
final class VtuCells {
    static final String WALL_PATCHES = "wall_patches";

    private static final int POLY_LINE = 4;
    private static final int TRIANGLE_STRIP = 6;

    private final String file;
    private final VtuArrays arrays;
    private final PointList points;
    private final Listing listing;
    private final int[] corners = new int[4];
    /** The number of the current cell, counted through all pieces from 0 as ParaView does. */
    private int number;

    private double startTime = Double.NaN;

    VtuCells(String file, VtuArrays arrays, PointList points, Listing listing) {
        this.points = points;
        this.file = file;
        this.arrays = arrays;
        this.listing = listing;
    }

    void read(Element piece, int firstPoint, int pointCount) {
        int count = arrays.count(piece, "NumberOfCells", "");
        IntToDoubleFunction offsets = cellArray(piece, "offsets", count);
        IntToDoubleFunction types = cellArray(piece, "types", count);
        long length = Math.max(0, (long) offsets.applyAsDouble(count - 1));
        IntToDoubleFunction connectivity = cellArray(piece, "connectivity", length);
        Optional<IntToDoubleFunction> walls = piece.arrays("CellData", WALL_PATCHES).stream()
                .findFirst()
                .map(array -> arrays.read(array, 4L * count));
        int start = 0;
        for (int cell = 0; cell < count; cell++, number++) {
            double end = offsets.applyAsDouble(cell);
            if (!(end >= start && end <= length)) {
                throw error("the offsets must not fall, but after " + start + " comes " + (long) end);
            }
            int nodes = (int) end - start;
            int type = (int) types.applyAsDouble(cell);
            Shape shape = shapeOf(type, nodes);
            int cornerCount = shape.isSimplex() && shape != Shape.POINT ? shape.dimension() + 1 : 0;
            if (nodes < cornerCount || (nodes > cornerCount && (type == 3 || type == 5 || type == 10))) {
                throw error("one of the " + shape.plural() + " has " + nodes + " points");
            }
            boolean chain = type == POLY_LINE || type == TRIANGLE_STRIP;
            for (int link = 0; link <= (chain ? nodes - cornerCount : 0); link++) {
                for (int corner = 0; corner < cornerCount; corner++) {
                    corners[corner] = firstPoint + point(connectivity.applyAsDouble(start + link + corner), pointCount);
                }
                listing.add(shape, corners, chain ? cornerCount : nodes, 0, number);
            }
            if (shape == Shape.TETRAHEDRON && walls.isPresent()) {
                listWalls(walls.get(), cell);
            }
            start += nodes;
        }
    }

    /** Worldtube's own files give the patch of the face opposite each corner. */
    private void listWalls(IntToDoubleFunction patches, int cell) {
        for (int face = 0; face < 4; face++) {
            int patch = (int) patches.applyAsDouble(4 * cell + face);
            if (patch == MeshArrays.START) {
                requireOneStart(points.get(corners[face ^ 1], 2));
            }
            if (patch >= 0) {
                listing.add(
                        Shape.TRIANGLE,
                        new int[] {corners[face ^ 1], corners[face ^ 2], corners[face ^ 3]},
                        3,
                        patch + 1,
                        number);
            }
        }
    }

    private void requireOneStart(double time) {
        if (time != startTime && !Double.isNaN(startTime)) {
            throw error(
                    "this is a level of several time slabs, whose meshes do not match where they meet, so no study can start from it; to go on with that study, use --resume");
        }
        startTime = time;
    }

    private IntToDoubleFunction cellArray(Element piece, String name, long count) {
        List<Element> steps = piece.arrays("Cells", name);
        if (steps.isEmpty()) {
            throw arrays.error(piece, "its Cells lack the array " + name);
        }
        return arrays.readUnchanging(steps, count);
    }

    private int point(double index, int pointCount) {
        if (!(index >= 0 && index < pointCount)) {
            throw error("there is no point " + (long) index + " among the " + pointCount + " that are numbered from 0");
        }
        return (int) index;
    }

    /** The numbers are those of vtkCellType.h: linear, quadratic, Lagrange and Bézier cells, corners first. */
    private Shape shapeOf(int type, int nodes) {
        return switch (type) {
            case 0, 1, 2 -> Shape.POINT;
            case 3, POLY_LINE, 21, 35, 68, 75 -> Shape.LINE;
            case 5, TRIANGLE_STRIP, 22, 34, 69, 76 -> Shape.TRIANGLE;
            case 10, 24, 71, 78 -> Shape.TETRAHEDRON;
            case 8, 9, 23, 28, 30, 70, 77 -> Shape.QUADRILATERAL;
            case 7 -> nodes == 3 ? Shape.TRIANGLE : Shape.POLYGON;
            case 36 -> Shape.POLYGON;
            case 11, 12, 25, 29, 33, 72, 79 -> Shape.HEXAHEDRON;
            case 13, 15, 16, 26, 31, 32, 73, 80 -> Shape.PRISM;
            case 14, 27, 37, 74, 81 -> Shape.PYRAMID;
            case 41, 42 -> nodes == 4 ? Shape.TETRAHEDRON : Shape.POLYHEDRON;
            default -> throw error("its type " + type + " is unknown");
        };
    }

    private BadInputException error(String cause) {
        return new BadInputException(file + ", cell " + number + ": " + cause);
    }
}
