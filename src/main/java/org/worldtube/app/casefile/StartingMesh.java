package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.worldtube.fem.Method;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.support.Decimals;

/** Chooses how fine the first mesh is, checks that it fits in memory, and makes that of a box. */
final class StartingMesh {
    static final String TETGEN = "tetgen";
    /** An outline's size bounds its longest edges, which in a box are the diagonals. */
    private static final double DIAGONAL = 1.5;

    private final Section section;
    private final Section problemSection;
    private final Resolution resolution;
    private final Method method;

    StartingMesh(Section section, Section problemSection, Resolution resolution, Method method) {
        this.section = section;
        this.problemSection = problemSection;
        this.resolution = resolution;
        this.method = method;
    }

    Mesh ofBox() {
        double endTime = endTime();
        Bounds box = BoxKey.until(BoxKey.read(section, false), endTime);
        Bricks bricks = bricks(box);
        if (usesTetGen()) {
            double area = (box.maxX() - box.minX()) * (box.maxY() - box.minY());
            double size = size(Math.sqrt(area / bricks.x() / bricks.y()));
            return new FileMesh(this, section, problemSection).ofBoxByTetGen(box, size, box.maxT() / bricks.t());
        }
        settle(bricks);
        return section.withContext(
                resolutionKey(),
                () -> Meshes.box(
                        box.minX(),
                        box.maxX(),
                        box.minY(),
                        box.maxY(),
                        box.maxT(),
                        bricks.x(),
                        bricks.y(),
                        bricks.t()));
    }

    /** {@code plan} is the box around it in the plane. */
    Mesh ofLonLatBox(Bounds plan, MapProjection projection) {
        if (usesTetGen()) {
            throw section.error("mesher", "TetGen does not mesh a box in degrees");
        }
        Bounds degrees = BoxKey.read(section, true);
        Bricks asked = bricks(BoxKey.until(plan, endTime()));
        int fewest =
                section.has("cells") ? 1 : (int) Math.ceil((degrees.maxX() - degrees.minX()) / LonLatBox.WIDEST_CELL);
        Bricks bricks = new Bricks(Math.max(fewest, asked.x()), asked.y(), asked.t());
        settle(bricks);
        return section.withContext(
                resolutionKey(),
                () -> LonLatBox.triangles(degrees, projection, bricks.x(), bricks.y())
                        .extruded(endTime(), bricks.t()));
    }

    private void settle(Bricks bricks) {
        section.note(
                "cells",
                List.of(bricks.x(), bricks.y(), bricks.t())
                        .subList(0, isSteady() ? 2 : 3)
                        .toString());
        requireRoom(Resolution.CELLS_PER_BRICK * bricks.count());
    }

    /** The longest edge of the triangles that fill an outline, which {@code coarse} fills with its own vertices. */
    double outlineSize(Cells coarse) {
        return size(DIAGONAL * resolution.size(coarse, endTime()));
    }

    /** The fewest layers that an extrusion will have, before its triangles are known. */
    int fewestLayers() {
        return layers(resolution::fewestLayers);
    }

    int extrusionLayers(Cells planar, double endTime) {
        return layers(() -> resolution.extrusionLayers(planar, endTime));
    }

    /** The width in space of TetGen's cells. */
    double unstructuredSize(Cells coarse, double endTime) {
        return size(resolution.size(coarse, endTime));
    }

    /** How many of TetGen's cells span the time. */
    int unstructuredLayers(Cells coarse, double endTime, double size) {
        return layers(() -> resolution.layers(coarse, endTime, size));
    }

    /** A size and a number of layers take the place of their part of {@code cells}. */
    private Bricks bricks(Bounds box) {
        Optional<Bricks> given = section.value("cells").map(this::given);
        Bricks bricks = section.value("size")
                .map(size -> resolution.bricks(box, size.positive()))
                .or(() -> given)
                .orElseGet(() -> resolution.bricks(box));
        int layers = isSteady()
                ? 1
                : section.value("layers")
                        .map(StartingMesh::count)
                        .orElse(given.orElse(bricks).t());
        return new Bricks(bricks.x(), bricks.y(), layers);
    }

    /** A steady case may leave out the layers, and has one whatever it says. */
    private Bricks given(Value cells) {
        List<Value> counts = isSteady() && cells.list().size() != 3
                ? cells.list(2, "the bricks in x and y, as in [6, 6]")
                : cells.list(3, "the bricks in x, y and t, as in [6, 6, 3]");
        return new Bricks(count(counts.get(0)), count(counts.get(1)), isSteady() ? 1 : count(counts.get(2)));
    }

    boolean isSteady() {
        return resolution.isSteady();
    }

    static boolean asksForTetGen(Section section) {
        return section.has("mesher")
                && section.choice("mesher", "builtin", TETGEN).equals(TETGEN);
    }

    boolean usesTetGen() {
        boolean uses = asksForTetGen(section);
        if (uses && isSteady()) {
            throw section.error("mesher", "TetGen meshes space-time, and a steady problem needs triangles");
        }
        return uses;
    }

    double endTime() {
        return isSteady() ? 1 : TimeSpan.end(problemSection);
    }

    private double size(double fallback) {
        double size = section.valueOr("size", fallback).positive();
        section.note("size", Decimals.exact(size));
        return size;
    }

    private int layers(IntSupplier fallback) {
        if (isSteady()) {
            return 1;
        }
        int layers = section.value("layers").map(StartingMesh::count).orElseGet(fallback::getAsInt);
        section.note("layers", Integer.toString(layers));
        return layers;
    }

    private static int count(Value value) {
        return value.integer(1, Integer.MAX_VALUE);
    }

    /** The key at fault in a mesh that is too large. */
    String resolutionKey() {
        return List.of("size", "layers", "cells", "file").stream()
                .filter(section::has)
                .findFirst()
                .orElse("box");
    }

    void requireRoom(double cells) {
        section.withContext(resolutionKey(), () -> {
            MemoryCheck.requireRoom(method, cells);
            return cells;
        });
    }

    /** The most cells that the first solve has room for. */
    double mostCells() {
        return Resolution.mostCells(
                method::bytesFor, (double) Runtime.getRuntime().maxMemory());
    }
}
