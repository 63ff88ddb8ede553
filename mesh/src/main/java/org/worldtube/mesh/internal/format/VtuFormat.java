package org.worldtube.mesh.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.worldtube.mesh.internal.format.VtuDocument.Element;
import org.worldtube.mesh.internal.geometry.Geometry;
import org.worldtube.mesh.internal.geometry.Listing;
import org.worldtube.mesh.internal.geometry.PointData;
import org.worldtube.mesh.internal.geometry.PointList;

/** VTK's XML format for unstructured grids, in all its encodings and in any number of pieces. */
final class VtuFormat implements Format {
    @Override
    public List<String> extensions() {
        return List.of(".vtu");
    }

    @Override
    public Geometry read(Source source) {
        Input input = source.open();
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
        Listing listing = new Listing(input.file(), points, cell -> "cell " + cell);
        VtuCells cells = new VtuCells(input.file(), arrays, listing);
        for (Element piece : pieces) {
            int firstPoint = points.size();
            readPoints(piece, arrays, points);
            cells.read(piece, firstPoint, points.size() - firstPoint);
        }
        if (pieces.size() > 1) {
            listing.joinPieces();
        }
        for (Element array :
                pieces.isEmpty() ? List.<Element>of() : pieces.get(0).arrays("PointData")) {
            listing.addField(array.attribute("Name", ""), () -> readField(array, pieces, arrays));
        }
        grids.get(0).arrays("FieldData").forEach(array -> readNames(array, arrays, listing));
        return listing.toMesh(source::note);
    }

    static Optional<Element> named(List<Element> arrays, String name) {
        return arrays.stream()
                .filter(array -> array.attribute("Name", "").equals(name))
                .findFirst();
    }

    private static void readPoints(Element piece, VtuArrays arrays, PointList points) {
        Element array =
                piece.arrays("Points").stream().findFirst().orElseThrow(() -> arrays.error(piece, "it has no Points"));
        int count = arrays.count(piece, "NumberOfPoints", "");
        int components = arrays.count(array, "NumberOfComponents", "3");
        if (components != 2 && components != 3) {
            throw arrays.error(array, "a point has 3 coordinates, not " + components);
        }
        IntToDoubleFunction values = arrays.read(array, (long) components * count);
        double[] point = new double[3];
        for (int index = 0; index < count; index++) {
            for (int axis = 0; axis < components; axis++) {
                point[axis] = values.applyAsDouble(components * index + axis);
                if (!Input.isCoordinate(point[axis])) {
                    throw arrays.error(array, "point " + index + " has the coordinate " + point[axis]);
                }
            }
            points.add(point[0], point[1], point[2]);
        }
    }

    private static PointData readField(Element first, List<Element> pieces, VtuArrays arrays) {
        arrays.renewAllowance();
        String name = first.attribute("Name", "");
        int components = Math.max(1, arrays.count(first, "NumberOfComponents", "1"));
        List<double[]> parts = new ArrayList<>();
        for (Element piece : pieces) {
            Element array = named(piece.arrays("PointData"), name)
                    .orElseThrow(() -> arrays.error(piece, "it lacks the point data " + Input.quote(name)));
            long count = (long) components * arrays.count(piece, "NumberOfPoints", "");
            IntToDoubleFunction values = arrays.read(array, count);
            double[] part = new double[(int) count];
            Arrays.setAll(part, values);
            parts.add(part);
        }
        return new PointData(components, new double[1], new double[][] {
            parts.stream().flatMapToDouble(Arrays::stream).toArray()
        });
    }

    /** Worldtube's own files name their patches in one text; meshio gives a group's number and dimension. */
    private static void readNames(Element array, VtuArrays arrays, Listing listing) {
        String name = array.attribute("Name", "");
        if (name.equals("patch_names")) {
            int length = arrays.count(array, "NumberOfTuples", "");
            IntToDoubleFunction values = arrays.read(array, length);
            byte[] text = new byte[length];
            for (int index = 0; index < length; index++) {
                text[index] = (byte) (int) values.applyAsDouble(index);
            }
            String[] lines = new String(text, StandardCharsets.UTF_8).split("\n", -1);
            for (int patch = 0; patch < lines.length; patch++) {
                listing.rename(
                        2, patch + 1, lines[patch].isEmpty() ? List.of() : List.of(lines[patch].split("\t", -1)));
            }
        } else if (VtuCells.isIntegerScalar(array)
                && array.attribute("NumberOfTuples", "").equals("2")) {
            IntToDoubleFunction values = arrays.read(array, 2);
            listing.name((int) values.applyAsDouble(1), (int) values.applyAsDouble(0), name);
        }
    }
}
