package org.worldtube.app.casefile.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntSupplier;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.text.Advice;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.LonLatBox;
import org.worldtube.natives.tetgen.TetGen;
import org.worldtube.support.Decimals;
import org.worldtube.support.Heap;

/** Makes the first mesh as the keys of {@code [domain]} say, or else a {@link StartingMesh}, if it fits in memory. */
public final class DomainMesher {
    private static final String TETGEN = "tetgen";
    private static final int CELLS_PER_BRICK = 6;
    private static final int CELLS_PER_PRISM = 3;

    /** Files may hold their times in single precision. */
    private static final double SAME_TIME = 1e-6;

    /** In degrees. An outline's usual 28 would ring each islet and strait with small cells, over twice as many in all. */
    private static final double SHORE_ANGLE = 15;

    private final Section section;
    private final Section problemSection;
    private final StartingMesh defaults;
    private final DoubleUnaryOperator bytes;
    private final double heap = (double) Heap.bytes();

    public DomainMesher(Section section, Section problemSection, StartingMesh defaults, DoubleUnaryOperator bytes) {
        this.section = section;
        this.problemSection = problemSection;
        this.defaults = defaults;
        this.bytes = bytes;
    }

    public Mesh ofBox() {
        double endTime = endTime();
        Bounds box = BoxKey.until(BoxKey.read(section, false), endTime);
        Bricks bricks = bricks(box);
        if (usesTetGen()) {
            double area = (box.maxX() - box.minX()) * (box.maxY() - box.minY());
            double size = size(Math.sqrt(area / bricks.x() / bricks.y()));
            return unstructured(
                    TetGen.ofPrism(Domain.rectangle(box), endTime), area * endTime, size, endTime / bricks.t());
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
    public Mesh ofLonLatBox(Bounds plan, MapProjection projection) {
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

    public Mesh ofFile(Domain file, Consumer<String> notes) {
        refuseCells();
        if (isSteady() && file.dimension() == 3) {
            throw problemSection.error("steady", "needs a box or a 2D domain file; in a 3D one, z is time");
        }
        return switch (file.kind()) {
            case MESH -> ofCells(file);
            case OUTLINE -> ofOutline(file, file::triangulated);
            case SURFACE -> ofSurface(file, notes);
        };
    }

    public Mesh ofShore(Domain outline) {
        refuseCells();
        return ofOutline(outline, (size, mostTriangles) -> outline.triangulated(size, mostTriangles, SHORE_ANGLE));
    }

    private void refuseCells() {
        section.refuse(List.of("cells"), "is for a box; a file takes domain.layers and domain.size");
    }

    private Mesh ofCells(Domain mesh) {
        section.refuse(List.of("size"), "is for a box, an outline or a surface; the file is a mesh already");
        if (section.has("mesher") && usesTetGen()) {
            throw section.error("mesher", "TetGen meshes a box, an outline or a surface; the file is a mesh already");
        }
        if (mesh.dimension() == 2) {
            return extruded(mesh);
        }
        section.refuse(List.of("layers"), "is not for a mesh of tetrahedra, which spans its time already");
        checkEndTime(mesh.cells().bounds());
        requireRoom(mesh.cells().cellCount());
        return section.withContext("file", mesh::spaceTime);
    }

    private Mesh ofOutline(Domain outline, BiFunction<Double, Double, Domain> triangulated) {
        double endTime = endTime();
        Cells coarse = outline.cells();
        if (usesTetGen()) {
            return unstructured(TetGen.ofPrism(outline, endTime), coarse, coarse.measure() * endTime, 0, endTime);
        }
        double size = size(defaults.longestEdge(coarse, endTime));
        int fewestLayers = layers(defaults::fewestLayers);
        requireRoom(outline.expectedTriangles(size) * CELLS_PER_PRISM * fewestLayers);
        double mostTriangles = StartingMesh.mostCells(bytes, heap) / CELLS_PER_PRISM / fewestLayers;
        return extruded(section.withContext(resolutionKey(), () -> triangulated.apply(size, mostTriangles)));
    }

    private Mesh ofSurface(Domain surface, Consumer<String> notes) {
        if (!section.choice("mesher", TETGEN, "builtin").equals(TETGEN)) {
            throw section.error("mesher", "only TetGen can mesh a closed surface");
        }
        TetGen tetGen = section.withContext("file", () -> TetGen.of(surface));
        Domain filled = section.withContext("file", tetGen::fill);
        filled.notes().forEach(notes);
        Bounds bounds = section.withContext("file", filled::spaceTime).bounds();
        checkEndTime(bounds);
        return unstructured(tetGen, filled.cells(), filled.cells().measure(), bounds.minT(), bounds.maxT());
    }

    private Mesh extruded(Domain planar) {
        double endTime = endTime();
        int layers = layers(() -> defaults.extrusionLayers(planar.cells(), endTime));
        requireRoom((double) CELLS_PER_PRISM * planar.cells().cellCount() * layers);
        return section.withContext(resolutionKey(), () -> planar.extruded(endTime, layers));
    }

    private Mesh unstructured(TetGen tetGen, Cells coarse, double volume, double startTime, double endTime) {
        double size = size(defaults.size(coarse, endTime));
        return unstructured(
                tetGen, volume, size, (endTime - startTime) / layers(() -> defaults.layers(coarse, endTime, size)));
    }

    private Mesh unstructured(TetGen tetGen, double volume, double size, double step) {
        requireRoom(TetGen.expectedCells(volume, size, step));
        Domain filled =
                section.withContext("mesher", () -> tetGen.refine(size, step, StartingMesh.mostCells(bytes, heap)));
        requireRoom(filled.cells().cellCount());
        return section.withContext("mesher", filled::spaceTime);
    }

    private void checkEndTime(Bounds bounds) {
        Optional<Value> given = problemSection.value("end_time");
        if (given.isPresent()
                && Math.abs(TimeSpan.end(problemSection) - bounds.maxT()) > SAME_TIME * bounds.duration()) {
            throw given.get()
                    .error("the domain file is 3D, and its z is time: it runs from " + Decimals.exact(bounds.minT())
                            + " to " + Decimals.exact(bounds.maxT()) + "; leave this key out");
        }
        problemSection.note("end_time", Decimals.exact(bounds.maxT()));
    }

    private void settle(Bricks bricks) {
        section.note(
                "cells",
                List.of(bricks.x(), bricks.y(), bricks.t())
                        .subList(0, isSteady() ? 2 : 3)
                        .toString());
        requireRoom(CELLS_PER_BRICK * bricks.count());
    }

    /** A size and a number of layers take the place of their part of {@code cells}. */
    private Bricks bricks(Bounds box) {
        Optional<Bricks> given = section.value("cells").map(this::given);
        Bricks bricks = section.value("size")
                .map(size -> defaults.bricks(box, size.positive()))
                .or(() -> given)
                .orElseGet(() -> defaults.bricks(box));
        int layers = isSteady()
                ? 1
                : section.value("layers")
                        .map(DomainMesher::count)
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

    private boolean isSteady() {
        return problemSection.flag("steady", false);
    }

    public static boolean asksForTetGen(Section section) {
        return section.has("mesher")
                && section.choice("mesher", "builtin", TETGEN).equals(TETGEN);
    }

    private boolean usesTetGen() {
        boolean uses = asksForTetGen(section);
        if (uses && isSteady()) {
            throw section.error("mesher", "TetGen meshes space-time, and a steady problem needs triangles");
        }
        return uses;
    }

    public double endTime() {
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
        int layers = section.value("layers").map(DomainMesher::count).orElseGet(fallback::getAsInt);
        section.note("layers", Integer.toString(layers));
        return layers;
    }

    private static int count(Value value) {
        return value.integer(1, Integer.MAX_VALUE);
    }

    /** The key at fault in a mesh that is too large. */
    private String resolutionKey() {
        return List.of("size", "layers", "cells", "file").stream()
                .filter(section::has)
                .findFirst()
                .orElse("box");
    }

    private void requireRoom(double cells) {
        double needed = bytes.applyAsDouble(cells);
        if (needed > heap) {
            throw section.error(
                    resolutionKey(),
                    "a starting mesh of " + Decimals.rounded(cells, 3) + " tetrahedra needs about "
                            + Decimals.rounded(needed / 1e9, 3) + " GB of memory, and the heap has "
                            + Decimals.rounded(heap / 1e9, 3) + " GB; start coarser, or " + Advice.MORE_MEMORY);
        }
    }
}
