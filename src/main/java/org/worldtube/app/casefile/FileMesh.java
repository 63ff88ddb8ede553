package org.worldtube.app.casefile;

import java.util.Optional;
import java.util.function.Consumer;
import org.worldtube.app.text.Decimals;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;
import org.worldtube.mesh.internal.geometry.Outline;
import org.worldtube.mesh.internal.geometry.SpaceTime;
import org.worldtube.mesh.internal.geometry.Surface;
import org.worldtube.mesh.internal.planar.OutlineMesher;
import org.worldtube.natives.tetgen.TetGen;

/** Makes the first mesh of each kind of domain file, as fine as {@link StartingMesh} says. */
final class FileMesh {
    private static final String TETGEN = "tetgen";
    private static final int CELLS_PER_PRISM = 3;
    /** Files may hold their times in single precision. */
    private static final double SAME_TIME = 1e-6;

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
        Outline outline = Outline.of(box);
        CellMesh planar = OutlineMesher.triangulate(outline, "the box", note -> {});
        TetGen tetGen = TetGen.ofPrism(planar, outline.holes(), box.maxT(), "the box");
        return unstructured(tetGen, "the box", area * box.maxT(), size, step);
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
        if (section.has("mesher") && start.usesTetGen()) {
            throw section.error("mesher", "TetGen meshes a box, an outline or a surface; the file is a mesh already");
        }
        if (mesh.dimension() == 2) {
            return extruded(mesh);
        }
        refuse("layers", "is not for a mesh of tetrahedra, which spans its time already");
        checkEndTime(mesh.bounds());
        start.requireRoom(mesh.cellCount());
        return section.blame("file", () -> SpaceTime.of(mesh, name));
    }

    private Mesh ofOutline(Outline outline, String name, Consumer<String> notes) {
        double endTime = start.endTime();
        CellMesh coarse = section.blame("file", () -> OutlineMesher.triangulate(outline, name, notes));
        if (start.usesTetGen()) {
            double size = start.unstructuredSize(coarse, endTime);
            int layers = start.unstructuredLayers(coarse, endTime, size);
            TetGen tetGen = TetGen.ofPrism(coarse, outline.holes(), endTime, name);
            return unstructured(tetGen, name, coarse.measure() * endTime, size, endTime / layers);
        }
        double size = start.outlineSize(coarse);
        int fewestLayers = start.fewestLayers();
        start.requireRoom(
                OutlineMesher.TRIANGLES_PER_SQUARE * coarse.measure() / size / size * CELLS_PER_PRISM * fewestLayers);
        double mostTriangles = start.mostCells() / CELLS_PER_PRISM / fewestLayers;
        return extruded(
                section.blame(start.resolutionKey(), () -> OutlineMesher.refine(outline, name, size, mostTriangles)));
    }

    private Mesh ofSurface(Surface surface, String name) {
        if (!section.choice("mesher", TETGEN, "builtin").equals(TETGEN)) {
            throw section.error("mesher", "only TetGen can mesh a closed surface");
        }
        TetGen tetGen = section.blame("file", () -> TetGen.of(surface, name));
        CellMesh coarse = section.blame("file", tetGen::fill);
        Bounds bounds = section.blame("file", () -> SpaceTime.of(coarse, name)).bounds();
        checkEndTime(bounds);
        double size = start.unstructuredSize(coarse, bounds.maxT());
        int layers = start.unstructuredLayers(coarse, bounds.maxT(), size);
        return unstructured(tetGen, name, coarse.measure(), size, bounds.duration() / layers);
    }

    private Mesh extruded(CellMesh planar) {
        double endTime = start.endTime();
        int layers = start.extrusionLayers(planar, endTime);
        start.requireRoom((double) CELLS_PER_PRISM * planar.cellCount() * layers);
        return section.blame(start.resolutionKey(), () -> SpaceTime.extrude(planar, endTime, layers));
    }

    private Mesh unstructured(TetGen tetGen, String name, double volume, double size, double step) {
        start.requireRoom(TetGen.CELLS_PER_BRICK * volume / size / size / step);
        CellMesh cells = section.blame("mesher", () -> tetGen.refine(size, step, start.mostCells()));
        start.requireRoom(cells.cellCount());
        return section.blame("mesher", () -> SpaceTime.of(cells, name));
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

    private void refuse(String key, String cause) {
        if (section.has(key)) {
            throw section.error(key, cause);
        }
    }
}
