package org.worldtube.mesh.internal.format.vtu;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.domain.DomainGeometry;
import org.worldtube.mesh.internal.format.input.Format;
import org.worldtube.mesh.internal.format.input.SourceFile;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.format.vtu.VtuDocument.Element;
import org.worldtube.mesh.internal.geometry.PointList;
import org.worldtube.mesh.internal.listing.ListedFields;
import org.worldtube.mesh.internal.listing.ListedFields.Support;
import org.worldtube.mesh.internal.listing.Listing;

/**
 * VTK's XML format for unstructured grids, in all its encodings and in any number of pieces. The two cell arrays number
 * its boundaries and its regions; null leaves the choice to the reader.
 */
public record VtuFormat(
        @Nullable String boundaryArray, @Nullable String regionArray) implements Format {

    @Override
    public DomainGeometry read(SourceFile source) {
        Tokenizer input = source.open();
        VtuDocument document = VtuDocument.parse(input);
        VtuArrays arrays = new VtuArrays(input, document);
        List<Element> grids = document.root().all("UnstructuredGrid");
        if (grids.isEmpty()) {
            throw arrays.error(document.root(), "it holds no UnstructuredGrid");
        }
        List<Element> pieces = grids.get(0).all("Piece").stream()
                .filter(piece -> arrays.count(piece, "NumberOfCells", "") > 0)
                .toList();
        PointList points = new PointList();
        Listing listing = new Listing(Listing.Origin.FILE, input.file(), points, cell -> "cell " + cell);
        VtuCells cells = new VtuCells(input.file(), arrays, points, listing);
        for (Element piece : pieces) {
            int firstPoint = points.size();
            readPoints(piece, arrays, points);
            cells.read(piece, firstPoint, points.size() - firstPoint);
        }
        if (pieces.size() > 1) {
            listing.joinPieces();
        }
        VtuData pointData = VtuData.atPoints(arrays, grids.get(0), pieces);
        VtuData cellData = VtuData.onCells(arrays, grids.get(0), pieces);
        ListedFields fields = listing.fields();
        pointData.byName().forEach((name, array) -> fields.add(name, Support.NODES, _places -> pointData.read(array)));
        cellData.byName()
                .forEach((name, array) -> fields.add(name, Support.CELLS, places -> cellData.read(array, places)));

        VtuGroups groups = new VtuGroups(source, input.file(), cellData, listing);
        boolean hasOwnWalls = listing.dimension() == 3 && cellData.byName().containsKey(VtuCells.WALL_PATCHES);
        Optional<Element> ofBoundaries = hasOwnWalls ? Optional.empty() : groups.groupBoundaries(boundaryArray);
        Optional<Element> ofRegions = groups.groupRegions(regionArray, ofBoundaries);
        for (Element array : grids.get(0).arrays("FieldData")) {
            readNames(
                    array,
                    arrays,
                    listing,
                    dimension -> (dimension == listing.dimension() ? ofRegions : ofBoundaries)
                            .map(groups::takesNames)
                            .orElse(true));
        }
        return listing.toMesh(source::note);
    }

    private static void readPoints(Element piece, VtuArrays arrays, PointList points) {
        Element array =
                piece.arrays("Points").stream().findFirst().orElseThrow(() -> arrays.error(piece, "it has no Points"));
        int count = arrays.count(piece, "NumberOfPoints", "");
        int components = arrays.count(array, "NumberOfComponents", "3");
        if (components != 2 && components != 3) {
            throw arrays.error(array, "a point has 3 coordinates, not " + components);
        }
        IntToDoubleFunction values = arrays.readUnchanging(piece.arrays("Points"), (long) components * count);
        double[] point = new double[3];
        for (int index = 0; index < count; index++) {
            for (int axis = 0; axis < components; axis++) {
                point[axis] = values.applyAsDouble(components * index + axis);
                if (!Tokenizer.isCoordinate(point[axis])) {
                    throw arrays.error(array, "point " + index + " has the coordinate " + point[axis]);
                }
            }
            points.add(point[0], point[1], point[2]);
        }
    }

    /** Worldtube's own files name their patches and regions in a text each; meshio gives a group's number and dimension. */
    private static void readNames(Element array, VtuArrays arrays, Listing listing, IntPredicate takesNames) {
        String name = array.title();
        if (name.equals("patch_names")) {
            listing.renameAll(2, 1, readLines(array, arrays));
        } else if (name.equals("region_names")) {
            listing.renameAll(listing.dimension(), 0, readLines(array, arrays));
        } else if (array.isIntegerScalar()
                && array.attribute("NumberOfTuples", "").equals("2")) {
            IntToDoubleFunction values = arrays.read(array, 2);
            int dimension = (int) values.applyAsDouble(1);
            if (takesNames.test(dimension)) {
                listing.name(dimension, (int) values.applyAsDouble(0), name);
            }
        }
    }

    /** A text with tabs between the names in a line. */
    private static List<List<String>> readLines(Element array, VtuArrays arrays) {
        int length = arrays.count(array, "NumberOfTuples", "");
        IntToDoubleFunction values = arrays.read(array, length);
        byte[] text = new byte[length];
        for (int index = 0; index < length; index++) {
            text[index] = (byte) (int) values.applyAsDouble(index);
        }
        return Arrays.stream(new String(text, StandardCharsets.UTF_8).split("\n", -1))
                .map(line -> line.isEmpty() ? List.<String>of() : List.of(line.split("\t", -1)))
                .toList();
    }
}
