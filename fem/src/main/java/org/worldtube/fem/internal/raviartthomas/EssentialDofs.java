package org.worldtube.fem.internal.raviartthomas;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.PaperEquation;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.mesh.Mesh;

/**
 * The unknowns that the conditions fix. φ interpolates the walls' values and the initial state. σ·n is the projection of
 * a wall's flux or of the initial state, and zero on an open face that the wind does not leave through.
 */
final class EssentialDofs {

    private final MixedForm form;
    private final FluxSpace sigma;
    private final LagrangeSpace phi;
    private final BitSet fixed = new BitSet();
    private final double[] values;

    EssentialDofs(
            MixedForm form, FluxSpace sigma, LagrangeSpace phi, int size, RaviartThomasSpace.InitialFlux initialFlux) {
        this.form = form;
        this.sigma = sigma;
        this.phi = phi;
        values = new double[size];
        Mesh mesh = phi.mesh();
        List<Condition> conditions = form.problem().conditionsOn(mesh);
        for (int wall : Simplices.faces(mesh, tag -> tag >= 0).faces()) {
            fixWall(wall / 4, wall % 4, conditions.get(mesh.faceTag(wall / 4, wall % 4)));
        }
        for (int start : Simplices.faces(mesh, tag -> tag == Mesh.START).faces()) {
            form.geometry().moveTo(start / 4);
            fixPhi(start / 4, start % 4, form.problem().initial());
            if (initialFlux == RaviartThomasSpace.InitialFlux.IMPOSED) {
                fixFlux(start / 4, start % 4, -1);
            }
        }
    }

    BitSet fixed() {
        return fixed;
    }

    /** A value for every unknown, zero where it is free; not a copy. */
    double[] values() {
        return values;
    }

    private void fixWall(int cell, int face, Condition condition) {
        CellGeometry geometry = form.geometry();
        geometry.moveTo(cell);
        switch (PaperEquation.wallOf(condition.kind())) {
            case VALUE -> fixPhi(cell, face, condition.data());
            case FLUX -> {
                // The flux is per unit of the wall's length and of time, also where the wall slants.
                double upright = Math.hypot(geometry.normal(face, 0), geometry.normal(face, 1));
                fixFlux(cell, face, upright / Scales.of(phi.mesh()).speed());
            }
            case OPEN -> {
                if (IntStream.range(0, form.tables().faceData().rule().size())
                        .allMatch(point -> form.outflow(face, point) == 0)) {
                    fixFlux(cell, face, 0);
                }
            }
        }
    }

    private void fixPhi(int cell, int face, Field field) {
        LagrangeElement element = phi.element();

        for (int node = 0; node < element.size(); node++) {
            if (element.steps(node, face) == 0) {

                fix(
                        values.length - phi.size() + phi.dof(cell, node),
                        form.geometry().sample(field, element.barycentric(node)));
            }
        }
    }

    private void fixFlux(int cell, int face, double factor) {
        FluxElement element = sigma.element();
        IntStream.range(face * element.perFace(), (face + 1) * element.perFace())
                .forEach(shape -> fix(
                        sigma.dof(cell, shape),
                        factor * form.integrateData(cell, face, place -> element.dual(shape, place))));
    }

    private void fix(int dof, double value) {
        fixed.set(dof);
        values[dof] = value;
    }
}
