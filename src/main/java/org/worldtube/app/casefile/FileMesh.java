package org.worldtube.app.casefile;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Cells;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;
import org.worldtube.natives.tetgen.TetGen;
import org.worldtube.support.Decimals;

/** Makes the first mesh of each kind of domain file, as fine as {@link StartingMesh} says. */
final class FileMesh {

    /** Files may hold their times in single precision. */
    private static final double SAME_TIME = 1e-6;

    /** In degrees. An outline's usual 28 would ring each islet and strait with small cells, over twice as many in all. */
    private static final double SHORE_ANGLE = 15;

    private final StartingMesh start;
    private final Section section;
    private final Section problemSection;

    FileMesh(StartingMesh start, Section section, Section problemSection) {
        this.start = start;
        this.section = section;
        this.problemSection = problemSection;
    }

    Mesh ofBoxByTetGen(Bounds box, double size, double step) {
        double area = (box.maxX() - box.minX()) * (box.maxY() - box.minY());
        return unstructured(TetGen.ofPrism(Domain.rectangle(box), box.maxT()), area * box.maxT(), size, step);
    }

    Mesh ofFile(Domain file, Consumer<String> notes) {
        refuseCells();
        if (start.isSteady() && file.dimension() == 3) {
            throw problemSection.error("steady", "needs a box or a 2D domain file; in a 3D one, z is time");
        }
        return switch (file.kind()) {
            case MESH -> ofCells(file);
            case OUTLINE -> ofOutline(file, file::triangulated);
            case SURFACE -> ofSurface(file, notes);
        };
    }

    Mesh ofShore(Domain outline) {
        refuseCells();
        return ofOutline(outline, (size, mostTriangles) -> outline.triangulated(size, mostTriangles, SHORE_ANGLE));
    }

    private void refuseCells() {
        refuse("cells", "is for a box; a file takes domain.layers and domain.size");
    }

    private Mesh ofCells(Domain mesh) {
        refuse("size", "is for a box, an outline or a surface; the file is a mesh already");
        if (section.has("mesher") && start.usesTetGen()) {
            throw section.error("mesher", "TetGen meshes a box, an outline or a surface; the file is a mesh already");
        }
        if (mesh.dimension() == 2) {
            return extruded(mesh);
        }
        refuse("layers", "is not for a mesh of tetrahedra, which spans its time already");
        checkEndTime(mesh.cells().bounds());
        start.requireRoom(mesh.cells().cellCount());
        return section.withContext("file", mesh::spaceTime);
    }

    private Mesh ofOutline(Domain outline, BiFunction<Double, Double, Domain> triangulated) {
        double endTime = start.endTime();
        Cells coarse = outline.cells();
        if (start.usesTetGen()) {
            double size = start.unstructuredSize(coarse, endTime);
            int layers = start.unstructuredLayers(coarse, endTime, size);
            return unstructured(TetGen.ofPrism(outline, endTime), coarse.measure() * endTime, size, endTime / layers);
        }
        double size = start.outlineSize(coarse);
        int fewestLayers = start.fewestLayers();
        start.requireRoom(outline.expectedTriangles(size) * Resolution.CELLS_PER_PRISM * fewestLayers);
        double mostTriangles = start.mostCells() / Resolution.CELLS_PER_PRISM / fewestLayers;
        return extruded(section.withContext(start.resolutionKey(), () -> triangulated.apply(size, mostTriangles)));
    }

    private Mesh ofSurface(Domain surface, Consumer<String> notes) {
        if (!section.choice("mesher", StartingMesh.TETGEN, "builtin").equals(StartingMesh.TETGEN)) {
            throw section.error("mesher", "only TetGen can mesh a closed surface");
        }
        TetGen tetGen = section.withContext("file", () -> TetGen.of(surface));
        Domain filled = section.withContext("file", tetGen::fill);
        filled.notes().forEach(notes);
        Bounds bounds = section.withContext("file", filled::spaceTime).bounds();
        checkEndTime(bounds);
        Cells coarse = filled.cells();
        double size = start.unstructuredSize(coarse, bounds.maxT());
        int layers = start.unstructuredLayers(coarse, bounds.maxT(), size);
        return unstructured(tetGen, coarse.measure(), size, bounds.duration() / layers);
    }

    private Mesh extruded(Domain planar) {
        double endTime = start.endTime();
        int layers = start.extrusionLayers(planar.cells(), endTime);
        start.requireRoom((double) Resolution.CELLS_PER_PRISM * planar.cells().cellCount() * layers);
        return section.withContext(start.resolutionKey(), () -> planar.extruded(endTime, layers));
    }

    private Mesh unstructured(TetGen tetGen, double volume, double size, double step) {
        start.requireRoom(TetGen.expectedCells(volume, size, step));
        Domain filled = section.withContext("mesher", () -> tetGen.refine(size, step, start.mostCells()));
        start.requireRoom(filled.cells().cellCount());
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

    private void refuse(String key, String cause) {
        if (section.has(key)) {
            throw section.error(key, cause);
        }
    }
}
