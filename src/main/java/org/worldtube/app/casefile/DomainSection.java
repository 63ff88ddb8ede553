package org.worldtube.app.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Bricks;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** {@code [domain]}: read in two steps, since the problem may use its data, and the mesh follows the problem's wind. */
final class DomainSection {
    static final List<String> KEYS = List.of("box", "cells");

    private static final String BOX_FORM = "[[x0, x1], [y0, y1]]";
    private static final int CELLS_A_BRICK = 6;

    private final Section section;

    private DomainSection(Section section) {
        this.section = section;
    }

    /** Paths are relative to the case file's folder. */
    static DomainSection read(Section section, Path caseFile) {
        return new DomainSection(section);
    }

    /** The components of the point data that {@code { field = name }} asks for; none may be below {@code least}. */
    List<Field> measured(Value name, int components, double least) {
        throw name.error("a box has no measured data; name a mesh with point data in domain.file");
    }

    /** The starting mesh. {@code equation} has no boundary conditions yet. */
    Mesh mesh(Section problemSection, Problem equation, Method method) {
        double endTime = problemSection.required("end_time").positive();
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
        if (!(bounds.minX() < bounds.maxX() && bounds.minY() < bounds.maxY())) {
            throw box.expected(BOX_FORM + " with x0 < x1 and y0 < y1");
        }
        Bricks bricks = bricks(bounds, equation);
        return section.blame(section.has("cells") ? "cells" : "box", () -> {
            MemoryCheck.requireRoom(method, CELLS_A_BRICK * bricks.count());
            return Meshes.box(
                    bounds.minX(),
                    bounds.maxX(),
                    bounds.minY(),
                    bounds.maxY(),
                    endTime,
                    bricks.x(),
                    bricks.y(),
                    bricks.t());
        });
    }

    private Bricks bricks(Bounds bounds, Problem equation) {
        Optional<Value> cells = section.value("cells");
        Bricks bricks;
        if (cells.isPresent()) {
            List<Value> counts = cells.get().list(3, "the bricks in x, y and t, as in [6, 6, 3]");
            bricks = new Bricks(
                    counts.get(0).integer(1, Integer.MAX_VALUE),
                    counts.get(1).integer(1, Integer.MAX_VALUE),
                    counts.get(2).integer(1, Integer.MAX_VALUE));
        } else {
            bricks = Resolution.bricks(bounds, equation);
        }
        section.note("cells", List.of(bricks.x(), bricks.y(), bricks.t()).toString());
        return bricks;
    }
}
