package org.worldtube.fem.internal.form;

import java.util.Locale;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.SpeciesGraph;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.DisjointSets;

/**
 * Refuses a steady problem that has no solution or many: one with a part in which neither decay nor a wall ties the
 * level of φ down. Wind and diffusion join a cell to its neighbours; a cell with neither is a part of its own. With a
 * mean, there must be just one part, and nothing to tie it down.
 */
public final class NullSpaceCheck {
    /** In {@code Scales}, an exchange below this is rounding, as of a wind that runs along a wall. */
    private static final double ROUNDING = 1e-12;

    private final Mesh mesh;
    private final BrokenTables tables;
    private final CellGeometry geometry;
    private final Coefficients at;
    private final BoundaryFlux law;
    /** Of the vertices. */
    private final DisjointSets parts;

    /** The numbers of the cells' vertices, which periodic walls share. */
    private final LagrangeSpace vertices;

    private NullSpaceCheck(Equation equation, BrokenTables tables) {
        mesh = equation.grid().mesh();
        this.tables = tables;
        geometry = new CellGeometry(equation.grid());
        at = equation.newCoefficients();
        law = new BoundaryFlux(equation, tables.degree(), geometry, at);
        vertices = LagrangeSpace.of(equation.grid(), 1);
        parts = new DisjointSets(vertices.size());
    }

    /** Samples the coefficients where assembly with these tables does. */
    public static void require(Equation equation, BrokenTables tables) {
        Problem problem = equation.problem();
        if (problem.mean().isEmpty() && SpeciesGraph.reads(problem, problem.indexOf(StateField.OWN))) {
            // Its derivatives at the solution decide, and that is not known yet.
            return;
        }
        new NullSpaceCheck(equation, tables)
                .require(equation.isAdvective(), problem.mean().isPresent());
        ClosedStreamlines.find(equation).ifPresent(place -> {
            throw refusal(place.x(), place.y(), "the wind goes round in a closed loop, without diffusion or decay");
        });
    }

    private void require(boolean advective, boolean floats) {
        double[] anchoring = new double[mesh.cellCount()];
        boolean[] moves = new boolean[anchoring.length];
        for (int cell = 0; cell < anchoring.length; cell++) {
            geometry.moveTo(cell);
            Quadrature rule = tables.lambda().rule();
            for (int point = 0; point < rule.size(); point++) {
                at.moveTo(geometry, rule.points()[point]);
                anchoring[cell] += geometry.volume() * rule.weights()[point] * at.storage() * Math.abs(at.decay());
                moves[cell] |= at.slowestRate() > 0;
            }
            if (moves[cell]) {
                anchoring[cell] += throughWalls();
                parts.union(vertices.dof(cell, 0), vertices.dof(cell, 1));
                parts.union(vertices.dof(cell, 0), vertices.dof(cell, 2));
            } else if (anchoring[cell] == 0) {
                throw refusal("there is no wind, diffusion or decay there");
            }
        }
        double[] byPart = new double[vertices.size()];
        for (int cell = 0; cell < anchoring.length; cell++) {
            byPart[parts.find(vertices.dof(cell, 0))] += moves[cell] ? anchoring[cell] : 0;
        }
        for (int cell = 0; cell < anchoring.length; cell++) {
            int part = parts.find(vertices.dof(cell, 0));
            boolean anchored = !moves[cell] || byPart[part] > ROUNDING;
            if (floats && (anchored || part != parts.find(vertices.dof(0, 0)))) {
                throw new BadInputException(
                        anchored
                                ? "a wall, a well or decay fixes the level of phi already, so its mean cannot be given"
                                : "one mean cannot fix phi in a domain of several parts");
            }
            if (!anchored && !floats) {
                geometry.moveTo(cell);
                throw refusal(
                        "it needs decay, a wall with a transfer, a wall with a value and diffusion, or one that is"
                                + (advective
                                        ? " not a flux wall where the wind comes in"
                                        : " not a flux wall where the wind leaves")
                                + "; or give its mean");
            }
        }
    }

    private double throughWalls() {
        double sum = 0;
        for (int face = 0; face < 4; face++) {
            if (geometry.isOnBoundary(face)) {
                law.enterFace(face, geometry.faceTag(face));
                Quadrature rule = tables.lambdaOnFaces()[face].rule();
                for (int point = 0; point < rule.size(); point++) {
                    law.moveTo(rule.points()[point], 0);
                    sum += geometry.area(face) * rule.weights()[point] * law.anchoring();
                }
            }
        }
        return sum;
    }

    private BadInputException refusal(String reason) {
        return refusal(geometry.position(geometry.centre(), 0), geometry.position(geometry.centre(), 1), reason);
    }

    private static BadInputException refusal(double x, double y, String reason) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "nothing fixes the steady state around x = %g, y = %g, so there is none or there are many: %s",
                x,
                y,
                reason));
    }
}
