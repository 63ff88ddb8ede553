package org.worldtube.app.domain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.worldtube.app.text.Decimals;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Outline;
import org.worldtube.mesh.internal.geometry.SpaceTime;
import org.worldtube.mesh.internal.geometry.Surface;
import org.worldtube.mesh.internal.planar.OutlineMesher;
import org.worldtube.natives.tetgen.TetGen;

/**
 * What a domain file holds.
 *
 * @param kind "mesh", "outline" or "surface"
 * @param mesh the file's cells, or the fewest that fill it
 * @param vertices those of the cells; of an outline, those on its segments
 * @param patches the names of each part of the walls
 */
public record DomainSummary(String kind, CellMesh mesh, int vertices, List<List<String>> patches) {
    private static final int DIGITS = 12;

    /**
     * Reads a file, and checks it as a run would.
     *
     * @param notes takes what the user should know, such as that a 3D mesh is no domain in space-time
     */
    public static DomainSummary of(Path path, Consumer<String> notes) {
        DomainFile file = DomainFile.read(path);
        file.notes().forEach(notes);
        if (file.geometry() instanceof Outline outline) {
            CellMesh mesh = OutlineMesher.triangulate(outline, file.name(), notes);
            return new DomainSummary(
                    "outline",
                    mesh,
                    (int) Arrays.stream(outline.segments()).distinct().count(),
                    mesh.patches());
        }
        CellMesh mesh = file.geometry() instanceof Surface surface
                ? TetGen.of(surface, file.name()).fill()
                : (CellMesh) file.geometry();
        List<List<String>> patches = mesh.patches();
        try {
            patches = mesh.dimension() == 3 ? SpaceTime.of(mesh, file.name()).patches() : patches;
        } catch (BadInputException unusable) {
            notes.accept(unusable.getMessage() + "; a run will refuse it");
        }
        return new DomainSummary(
                file.geometry() instanceof Surface ? "surface" : "mesh", mesh, mesh.vertexCount(), patches);
    }

    public String text() {
        double[][] box = box();
        return String.join(
                System.lineSeparator(),
                "kind          " + kind,
                "dimension     " + mesh.dimension(),
                "cells         " + mesh.cellCount() + (mesh.dimension() == 2 ? " triangles" : " tetrahedra")
                        + (kind.equals("mesh") ? "" : ", before domain.size applies"),
                "vertices      " + vertices,
                "measure       " + Decimals.rounded(mesh.measure(), DIGITS),
                "bounding box  "
                        + IntStream.range(0, mesh.dimension())
                                .mapToObj(axis -> "xyz".charAt(axis) + " from " + Decimals.rounded(box[0][axis], DIGITS)
                                        + " to " + Decimals.rounded(box[1][axis], DIGITS))
                                .collect(Collectors.joining(", ")),
                "boundaries    "
                        + listed(patches.stream()
                                .flatMap(DomainSummary::aliases)
                                .distinct()
                                .sorted()
                                .toList()),
                "other groups  " + listed(otherGroups()),
                "point data    " + listed(List.copyOf(mesh.fields().keySet())));
    }

    public String json() {
        double[][] box = box();
        return "{\"kind\": " + quote(kind)
                + ", \"dimension\": " + mesh.dimension()
                + ", \"cells\": " + mesh.cellCount()
                + ", \"vertices\": " + vertices
                + ", \"measure\": " + mesh.measure()
                + ", \"bounding_box\": {\"min\": " + Arrays.toString(box[0]) + ", \"max\": " + Arrays.toString(box[1])
                + "}"
                + ", \"boundaries\": " + quoted(boundaries())
                + ", \"other_groups\": " + quoted(otherGroups())
                + ", \"point_data\": " + quoted(List.copyOf(mesh.fields().keySet()))
                + "}";
    }

    /** Every name that a condition may be given to. */
    public List<String> boundaries() {
        return patches.stream().flatMap(List::stream).distinct().sorted().toList();
    }

    /** The named groups without a wall: regions, interfaces, points, the start and the end. */
    public List<String> otherGroups() {
        List<String> boundaries = boundaries();
        return mesh.groups().stream().filter(name -> !boundaries.contains(name)).toList();
    }

    /** The lowest corner of the bounding box, and the highest. */
    public double[][] box() {
        Bounds bounds = mesh.bounds();
        return new double[][] {
            Arrays.copyOf(new double[] {bounds.minX(), bounds.minY(), bounds.minT()}, mesh.dimension()),
            Arrays.copyOf(new double[] {bounds.maxX(), bounds.maxY(), bounds.maxT()}, mesh.dimension())
        };
    }

    /** A group's number follows its name in a patch's list, and is shown with it. */
    private static Stream<String> aliases(List<String> names) {
        List<String> shown = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            boolean numbered =
                    index + 1 < names.size() && !isNumber(names.get(index)) && isNumber(names.get(index + 1));
            shown.add(numbered ? names.get(index) + " (" + names.get(++index) + ")" : names.get(index));
        }
        return shown.isEmpty() ? Stream.of("walls without a name") : shown.stream();
    }

    private static boolean isNumber(String name) {
        return name.matches("-?\\d+");
    }

    private static String listed(List<String> names) {
        return names.isEmpty()
                ? "none"
                : names.stream().map(Spelling::shortened).collect(Collectors.joining(", "));
    }

    private static String quoted(List<String> names) {
        return names.stream().map(DomainSummary::quote).toList().toString();
    }

    /** A JSON string in plain ASCII, which survives any terminal's encoding. */
    private static String quote(String text) {
        return text.chars()
                .mapToObj(code -> code < ' ' || code > '~' || code == '"' || code == '\\'
                        ? "\\u" + HexFormat.of().toHexDigits((char) code)
                        : Character.toString(code))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
