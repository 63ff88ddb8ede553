package org.worldtube.app.casefile;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.worldtube.app.text.Decimals;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Outline;
import org.worldtube.mesh.internal.geometry.SpaceTime;
import org.worldtube.mesh.internal.geometry.Surface;
import org.worldtube.mesh.internal.planar.OutlineMesher;
import org.worldtube.natives.tetgen.TetGen;

/** Makes the first mesh of each kind of domain from the keys that apply to it, once it is known to fit in memory. */
final class StartingMesh {
    private static final String BOX_FORM = "[[x0, x1], [y0, y1]]";
    private static final String TETGEN = "tetgen";
    private static final int CELLS_A_BRICK = 6;
    private static final int CELLS_A_PRISM = 3;
    /** An outline's size bounds its longest edges, which in a box are the diagonals. */
    private static final double DIAGONAL = 1.5;
    /** Files may hold their times in single precision. */
    private static final double SAME_TIME = 1e-6;

    private final Section section;
    private final Section problemSection;
    private final Problem equation;
    private final Method method;

    StartingMesh(Section section, Section problemSection, Problem equation, Method method) {
        this.section = section;
        this.problemSection = problemSection;
        this.equation = equation;
        this.method = method;
    }

    Mesh ofBox() {
        Bounds box = box();
        Bricks bricks = bricks(box);
        if (usesTetGen()) {
            double area = (box.maxX() - box.minX()) * (box.maxY() - box.minY());
            double size = size(Math.sqrt(area / bricks.x() / bricks.y()));
            Outline outline = Outline.of(box);
            CellMesh planar = OutlineMesher.triangulate(outline, "the box", note -> {});
            TetGen tetGen = TetGen.ofPrism(planar, outline.holes(), box.maxT(), "the box");
            return unstructured(tetGen, "the box", area * box.maxT(), size, box.maxT() / bricks.t());
        }
        section.note("cells", List.of(bricks.x(), bricks.y(), bricks.t()).toString());
        requireRoom(CELLS_A_BRICK * bricks.count());
        return section.blame(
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

    Mesh ofFile(DomainFile file, Consumer<String> notes) {
        refuse("cells", "is for a box; a file takes domain.layers and domain.size");
        String name = file.name();
        if (file.geometry() instanceof Outline outline) {
            return ofOutline(outline, name, notes);
        }
        if (file.geometry() instanceof Surface surface) {
            return ofSurface(surface, name);
        }
        CellMesh mesh = (CellMesh) file.geometry();
        refuse("size", "is for a box, an outline or a surface; the file is a mesh already");
        if (section.has("mesher") && usesTetGen()) {
            throw section.error("mesher", "TetGen meshes a box, an outline or a surface; the file is a mesh already");
        }
        if (mesh.dimension() == 2) {
            return extruded(mesh);
        }
        refuse("layers", "is not for a mesh of tetrahedra, which spans its time already");
        checkEndTime(mesh.bounds());
        requireRoom(mesh.cellCount());
        return section.blame("file", () -> SpaceTime.of(mesh, name));
    }

    private Mesh ofOutline(Outline outline, String name, Consumer<String> notes) {
        double endTime = endTime();
        CellMesh coarse = section.blame("file", () -> OutlineMesher.triangulate(outline, name, notes));
        if (usesTetGen()) {
            double size = size(Resolution.size(coarse.bounds()));
            int layers = layers(() -> Resolution.layers(coarse, endTime, size, equation));
            TetGen tetGen = TetGen.ofPrism(coarse, outline.holes(), endTime, name);
            return unstructured(tetGen, name, coarse.measure() * endTime, size, endTime / layers);
        }
        double size = size(DIAGONAL * Resolution.size(coarse.bounds()));
        int fewestLayers = layers(() -> Resolution.FEWEST_LAYERS);
        requireRoom(OutlineMesher.TRIANGLES_A_SQUARE * coarse.measure() / size / size * CELLS_A_PRISM * fewestLayers);
        double mostTriangles = mostCells() / CELLS_A_PRISM / fewestLayers;
        return extruded(section.blame(resolutionKey(), () -> OutlineMesher.refine(outline, name, size, mostTriangles)));
    }

    private Mesh ofSurface(Surface surface, String name) {
        if (!section.choice("mesher", TETGEN, "builtin").equals(TETGEN)) {
            throw section.error("mesher", "only TetGen can mesh a closed surface");
        }
        TetGen tetGen = section.blame("file", () -> TetGen.of(surface, name));
        CellMesh coarse = section.blame("file", tetGen::fill);
        Bounds bounds = section.blame("file", () -> SpaceTime.of(coarse, name)).bounds();
        checkEndTime(bounds);
        double size = size(Resolution.size(bounds));
        int layers = layers(() -> Resolution.layers(coarse, bounds.maxT(), size, equation));
        return unstructured(tetGen, name, coarse.measure(), size, bounds.duration() / layers);
    }

    private Mesh extruded(CellMesh planar) {
        double endTime = endTime();
        int layers = layers(() -> Resolution.extrusionLayers(planar, endTime, equation));
        requireRoom((double) CELLS_A_PRISM * planar.cellCount() * layers);
        return section.blame(resolutionKey(), () -> SpaceTime.extrude(planar, endTime, layers));
    }

    private Mesh unstructured(TetGen tetGen, String name, double volume, double size, double step) {
        requireRoom(TetGen.CELLS_A_BRICK * volume / size / size / step);
        CellMesh cells = section.blame("mesher", () -> tetGen.refine(size, step, mostCells()));
        requireRoom(cells.cellCount());
        return section.blame("mesher", () -> SpaceTime.of(cells, name));
    }

    private Bounds box() {
        double endTime = endTime();
        Value box = section.required("box");
        List<Value> sides = box.list(2, BOX_FORM);
        List<Value> x = sides.get(0).list(2, BOX_FORM);
        List<Value> y = sides.get(1).list(2, BOX_FORM);
        Bounds bounds = new Bounds(
                x.get(0).number(),
                x.get(1).number(),
                y.get(0).number(),
                y.get(1).number(),
                0,
                endTime);
        if (!(bounds.minX() < bounds.maxX() && bounds.minY() < bounds.maxY() && Double.isFinite(bounds.length()))) {
            throw box.expected(BOX_FORM + " with x0 < x1 and y0 < y1");
        }
        return bounds;
    }

    /** A size and a number of layers take the place of their part of {@code cells}. */
    private Bricks bricks(Bounds box) {
        Optional<Bricks> given = section.value("cells")
                .map(cells -> cells.list(3, "the bricks in x, y and t, as in [6, 6, 3]"))
                .map(counts -> new Bricks(count(counts.get(0)), count(counts.get(1)), count(counts.get(2))));
        Bricks bricks = section.value("size")
                .map(size -> Resolution.bricks(box, size.positive(), equation))
                .or(() -> given)
                .orElseGet(() -> Resolution.bricks(box, equation));
        int layers = section.value("layers")
                .map(StartingMesh::count)
                .orElse(given.orElse(bricks).t());
        return new Bricks(bricks.x(), bricks.y(), layers);
    }

    private boolean usesTetGen() {
        return section.has("mesher")
                && section.choice("mesher", "builtin", TETGEN).equals(TETGEN);
    }

    private double endTime() {
        return problemSection.required("end_time").positive();
    }

    private void checkEndTime(Bounds bounds) {
        Optional<Value> given = problemSection.value("end_time");
        if (given.isPresent() && Math.abs(given.get().number() - bounds.maxT()) > SAME_TIME * bounds.duration()) {
            throw given.get()
                    .error("the domain file is 3D, and its z is time: it runs from " + Decimals.exact(bounds.minT())
                            + " to " + Decimals.exact(bounds.maxT()) + "; leave this key out");
        }
        problemSection.note("end_time", Decimals.exact(bounds.maxT()));
    }

    private double size(double fallback) {
        double size = section.valueOr("size", fallback).positive();
        section.note("size", Decimals.exact(size));
        return size;
    }

    private int layers(IntSupplier fallback) {
        int layers = section.value("layers").map(StartingMesh::count).orElseGet(fallback::getAsInt);
        section.note("layers", Integer.toString(layers));
        return layers;
    }

    private static int count(Value value) {
        return value.integer(1, Integer.MAX_VALUE);
    }

    private void refuse(String key, String cause) {
        if (section.has(key)) {
            throw section.error(key, cause);
        }
    }

    /** The key to blame for a mesh that is too large. */
    private String resolutionKey() {
        return List.of("size", "layers", "cells", "file").stream()
                .filter(section::has)
                .findFirst()
                .orElse("box");
    }

    private void requireRoom(double cells) {
        section.blame(resolutionKey(), () -> {
            MemoryCheck.requireRoom(method, cells);
            return cells;
        });
    }

    /** Within a tenth, the most cells that the first solve has room for. */
    private double mostCells() {
        double cells = Integer.MAX_VALUE;
        while (cells > 1
                && method.bytesFor(cells) > (double) Runtime.getRuntime().maxMemory()) {
            cells /= 1.1;
        }
        return cells;
    }
}
