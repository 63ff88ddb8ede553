package org.worldtube.app.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.worldtube.app.text.Spelling;
import org.worldtube.app.text.WallNames;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.io.Domain;
import org.worldtube.natives.tetgen.TetGen;
import org.worldtube.support.Decimals;

/**
 * What a domain file holds.
 *
 * @param kind "mesh", "outline" or "surface"
 * @param filled the file's cells, or the fewest that fill it
 * @param patches the names of each part of the walls
 */
public record DomainSummary(String kind, Domain filled, List<List<String>> patches) {
    private static final int DIGITS = 12;

    /**
     * Checks a domain as a run would.
     *
     * @param notes takes what the user should know, such as that a 3D mesh is no domain in space-time
     */
    public static DomainSummary of(Domain domain, Consumer<String> notes) {
        domain.notes().forEach(notes);
        Domain filled = domain;
        if (domain.kind() == Domain.Kind.SURFACE) {
            filled = TetGen.of(domain).fill();
            filled.notes().forEach(notes);
        }
        List<List<String>> patches = filled.patches();
        try {
            patches = filled.dimension() == 3 ? filled.spaceTime().patches() : patches;
        } catch (BadInputException unusable) {
            notes.accept(unusable.getMessage() + "; a run will refuse it");
        }
        return new DomainSummary(domain.kind().name().toLowerCase(Locale.ROOT), filled, patches);
    }

    public FileFacts facts() {
        Cells cells = filled.cells();
        List<String> regions = regions();
        return new FileFacts()
                .add("kind", kind, kind)
                .add("dimension", cells.dimension(), Integer.toString(cells.dimension()))
                .add(
                        "cells",
                        cells.cellCount(),
                        cells.cellCount()
                                + (cells.dimension() == 2 ? " triangles" : " tetrahedra")
                                + (kind.equals("mesh") ? "" : ", before domain.size applies"))
                .add("vertices", filled.vertexCount(), Integer.toString(filled.vertexCount()))
                .add("measure", cells.measure(), Decimals.rounded(cells.measure(), DIGITS))
                .addBox(List.of("x", "y", "z"), box()[0], box()[1], DIGITS)
                .add(
                        "boundaries",
                        boundaries(),
                        shown(patches.stream().map(WallNames::of).toList(), "walls without a name"))
                .show("regions", regions.isEmpty() ? "none" : shown(filled.regions(), "cells without a name"))
                .add(
                        "other_groups",
                        otherGroups(),
                        listed(otherGroups().stream()
                                .filter(name -> !regions.contains(name))
                                .toList()))
                .add("point_data", filled.pointDataNames(), listed(filled.pointDataNames()))
                .put("regions", regions)
                .add("cell_data", filled.cellDataNames(), listed(filled.cellDataNames()));
    }

    /** Every name that coefficients may be given to. */
    public List<String> regions() {
        return filled.regions().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList();
    }

    /** Every name that a condition may be given to. */
    public List<String> boundaries() {
        return patches.stream().flatMap(List::stream).distinct().sorted().toList();
    }

    /** The named groups without a wall: regions, interfaces, points, the start and the end. */
    public List<String> otherGroups() {
        List<String> boundaries = boundaries();
        return filled.groupNames().stream()
                .filter(name -> !boundaries.contains(name))
                .toList();
    }

    /** The lowest corner of the bounding box, and the highest. */
    public double[][] box() {
        Bounds bounds = filled.cells().bounds();
        return new double[][] {
            Arrays.copyOf(new double[] {bounds.minX(), bounds.minY(), bounds.minT()}, filled.dimension()),
            Arrays.copyOf(new double[] {bounds.maxX(), bounds.maxY(), bounds.maxT()}, filled.dimension())
        };
    }

    private static String shown(List<List<String>> groups, String unnamed) {
        return listed(groups.stream()
                .flatMap(names -> names.isEmpty() ? Stream.of(unnamed) : aliases(names))
                .distinct()
                .sorted()
                .toList());
    }

    /** A group's number follows its name in a patch's list, and is shown with it. */
    private static Stream<String> aliases(List<String> names) {
        List<String> shown = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            boolean numbered =
                    index + 1 < names.size() && !isNumber(names.get(index)) && isNumber(names.get(index + 1));
            shown.add(numbered ? names.get(index) + " (" + names.get(++index) + ")" : names.get(index));
        }
        return shown.stream();
    }

    private static boolean isNumber(String name) {
        return name.matches("-?\\d+");
    }

    private static String listed(List<String> names) {
        return names.isEmpty()
                ? "none"
                : names.stream().map(Spelling::shortened).collect(Collectors.joining(", "));
    }
}
