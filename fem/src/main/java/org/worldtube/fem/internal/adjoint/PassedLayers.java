package org.worldtube.fem.internal.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.broken.BrokenSystem;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.form.BoundaryTerms;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.mesh.Mesh;

/**
 * The error of point values in layers that φ passes over: on a wall with a value, and in a brief transient at a slab's start.
 * Both conditions are weak, so neither the residual nor a higher degree shows it. At the distance d it is (φ − g) exp(−d / width).
 */
final class PassedLayers {
    private record Face(int cell, int corner, BoundaryTerms.Layer layer) {}

    private final Mesh mesh;
    private final int corners;
    private final CellGeometry geometry;
    private final Map<Integer, List<Face>> byVertex = new HashMap<>();
    private final double[] errors;

    PassedLayers(BrokenSystem system, NodalField phi) {
        Grid grid = system.phi().grid();
        mesh = grid.mesh();
        corners = grid.corners();
        geometry = new CellGeometry(grid);
        errors = new double[mesh.cellCount()];
        CellForm form = system.newForm();
        double[] phis = new double[system.phi().element().size()];
        for (int place : Simplices.faces(
                        grid,
                        tag -> tag == Mesh.START || (tag >= 0 && system.data().kindOf(tag) == Condition.Kind.VALUE))
                .faces()) {
            form.moveTo(place / 4);
            form.boundary().enter(place / 4, place % 4);
            phi.gather(place / 4, phis);
            Face face = new Face(place / 4, place % 4, form.boundary().layer(phis));
            for (int k = 0; k < corners - 1 && face.layer.width() > 0; k++) {
                int vertex = mesh.vertex(face.cell, CellGeometry.faceCorner(corners, face.corner, k));
                byVertex.computeIfAbsent(vertex, _new -> new ArrayList<>()).add(face);
            }
        }
    }

    /** Of the faces that a point's simplex touches, the one that is worst for it gets its error. */
    void add(int simplex, double[] barycentric, double weight) {
        double worst = 0;
        int worstCell = simplex;
        double[] place = new double[3];
        double[] beside = new double[4];
        for (int corner = 0; corner < corners; corner++) {
            for (Face face : byVertex.getOrDefault(mesh.vertex(simplex, corner), List.of())) {
                geometry.moveTo(simplex);
                Arrays.setAll(place, axis -> geometry.position(barycentric, axis));
                geometry.moveTo(face.cell);
                geometry.locate(place, 0, beside);
                double height = (corners - 1) * geometry.volume() / geometry.area(face.corner);
                double error =
                        face.layer.gap() * Math.exp(-Math.abs(beside[face.corner]) * height / face.layer.width());
                worstCell = error > worst ? face.cell : worstCell;
                worst = Math.max(worst, error);
            }
        }
        errors[worstCell] += Math.abs(weight) * worst;
    }

    /** For each simplex. */
    double[] errors() {
        return errors.clone();
    }
}
