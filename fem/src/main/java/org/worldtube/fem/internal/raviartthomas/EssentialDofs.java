package org.worldtube.fem.internal.raviartthomas;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.data.Simplices;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.mesh.Mesh;

/**
 * The unknowns that the conditions fix. φ interpolates the walls' values and the initial state. σ·n is the projection of
 * a wall's flux or of the initial state, and zero on an open face that the wind does not leave through.
 */
final class EssentialDofs {

    private final MixedForm form;
    private final MixedSpaces spaces;
    private final BitSet fixed = new BitSet();
    private final double[] values;

    EssentialDofs(MixedSpaces spaces, RaviartThomasSpace.InitialFlux initialFlux) {
        this.spaces = spaces;
        form = new MixedForm(spaces);
        values = new double[spaces.all().size()];
        Mesh mesh = spaces.mesh();
        Equation equation = spaces.data().equation();
        for (int wall : Simplices.faces(mesh, tag -> tag >= 0).faces()) {
            fixWall(wall / 4, wall % 4, equation.conditionOn(mesh.faceTag(wall / 4, wall % 4)));
        }
        for (int start : Simplices.faces(mesh, tag -> tag == Mesh.START).faces()) {
            form.geometry().moveTo(start / 4);
            fixPhi(start / 4, start % 4, equation.problem().initial());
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
        switch (condition.kind()) {
            case VALUE -> fixPhi(cell, face, condition.data());
            case FLUX -> {
                // The flux is per unit of the wall's length and of time, also where the wall slants.
                double upright = Math.hypot(geometry.normal(face, 0), geometry.normal(face, 1));
                fixFlux(cell, face, upright / Scales.of(spaces.mesh()).speed());
            }
            case OPEN -> {
                if (IntStream.range(0, spaces.faceData().rule().size())
                        .allMatch(point -> form.outflow(face, point) == 0)) {
                    fixFlux(cell, face, 0);
                }
            }
            case INFLOW, TRANSFER, PERIODIC ->
                throw new IllegalStateException("PaperEquation refuses " + condition.kind());
        }
    }

    private void fixPhi(int cell, int face, Field field) {
        LagrangeSpace phi = spaces.phi();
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
        FluxElement element = spaces.sigma().element();
        IntStream.range(face * element.perFace(), (face + 1) * element.perFace())
                .forEach(shape -> fix(
                        spaces.sigma().dof(cell, shape),
                        factor * form.integrateData(cell, face, place -> element.dual(shape, place))));
    }

    private void fix(int dof, double value) {
        fixed.set(dof);
        values[dof] = value;
    }
}
