package org.worldtube.fem.internal.space;

import java.util.Arrays;
import java.util.Locale;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.support.internal.Parallel;

/** Carries a solution or a field to the nodes of a Lagrange space. One instance to a thread. */
public final class Transfer {
    private static final int GRAIN = 1024;

    /** A function, by the barycentric coordinates in the cells of its mesh. */
    private interface Source {
        double inCell(int cell, double[] barycentric);
    }

    private final Source source;
    private final LagrangeSpace target;
    private final Mesh mesh;
    private final boolean sameMesh;
    private final CellGeometry geometry;
    private final double[][] corners = new double[4][4];
    private final double[] point = new double[4];
    private final double[] inSource = new double[4];
    /** The source's cell that held the last point. */
    private int holder;

    private Transfer(Source source, LagrangeSpace target, boolean sameMesh, CellGeometry geometry) {
        this.source = source;
        this.target = target;
        this.sameMesh = sameMesh;
        mesh = target.grid().whole();
        this.geometry = geometry;
    }

    /**
     * Writes the solution's values at the nodes, from {@code result[offset]} on. Its mesh is the space's, the one that
     * the space's was refined from, or any mesh of the same domain if that was not refined.
     */
    public static void interpolate(Solution source, LagrangeSpace target, double[] result, int offset) {
        MeshArrays own = target.grid().whole().arrays();
        boolean sameMesh = haveSameCells(source.mesh().arrays(), own);
        boolean nested = sameMesh || own.parents().length > 0;
        CellWalk walk = nested ? null : new CellWalk(source.mesh().arrays());
        Parallel.chunks(target.mesh().cellCount(), GRAIN, (from, to) -> {
            Transfer transfer = new Transfer(
                    source::inCell,
                    target,
                    sameMesh,
                    nested ? new CellGeometry(source.mesh()) : new CellGeometry(target.grid()));
            for (int cell = from; cell < to; cell++) {
                if (walk == null) {
                    transfer.fromParent(cell, result, offset);
                } else {
                    transfer.byLocation(cell, walk, result, offset);
                }
            }
        });
    }

    /**
     * The same for a field on any grid of the same domain, given the walk through its cells. Where it jumps between them, a
     * node of a discontinuous space takes the side that the centre of its own cell is on.
     *
     * @throws BadInputException if a cell lies outside the domain by more than a curved wall explains
     */
    public static void interpolate(
            NodalField source, CellWalk walk, LagrangeSpace target, double[] result, int offset) {
        Parallel.chunks(target.mesh().cellCount(), GRAIN, (from, to) -> {
            Transfer transfer = new Transfer(source::inCell, target, false, new CellGeometry(target.grid()));
            for (int cell = from; cell < to; cell++) {
                transfer.findCentre(cell, source.space().mesh().arrays(), walk);
                transfer.byLocation(cell, walk, result, offset);
            }
        });
    }

    private void findCentre(int cell, MeshArrays walked, CellWalk walk) {
        geometry.moveTo(cell);
        double x = geometry.position(geometry.centre(), 0);
        double y = geometry.position(geometry.centre(), 1);
        double t = geometry.position(geometry.centre(), 2);
        holder = walk.locate(holder, x, y, t, inSource);
        walked.findBarycentric(holder, x, y, t, inSource);
        if (Math.min(Math.min(inSource[0], inSource[1]), Math.min(inSource[2], inSource[3])) < -1) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "a function cannot be transferred to (%g, %g, %g), outside its mesh", x, y, t));
        }
    }

    /** Slabs that were read back each have their own copy of a mesh. */
    private static boolean haveSameCells(MeshArrays first, MeshArrays second) {
        return Arrays.equals(first.cells(), second.cells()) && Arrays.equals(first.coordinates(), second.coordinates());
    }

    private void fromParent(int cell, double[] result, int offset) {
        // Above a triangle, the parent may not hold the node; a steady φ is one polynomial in the whole prism.
        int child = target.grid().cellOf(cell);
        int parent = sameMesh ? child : mesh.parent(child);
        Mesh own = target.mesh();
        geometry.moveTo(parent);
        for (int corner = 0; corner < target.grid().corners(); corner++) {
            geometry.locate(own.arrays().coordinates(), 3 * own.vertex(cell, corner), corners[corner]);
        }
        LagrangeElement element = target.element();
        for (int node = 0; node < element.size(); node++) {
            if (target.owns(cell, node)) {
                element.placeNode(node, corners, point);
                result[offset + target.dof(cell, node)] = source.inCell(parent, point);
            }
        }
    }

    private void byLocation(int cell, CellWalk walk, double[] result, int offset) {
        geometry.moveTo(cell);
        int start = holder;
        LagrangeElement element = target.element();
        for (int node = 0; node < element.size(); node++) {
            if (target.owns(cell, node)) {
                double[] place = element.barycentric(node);
                holder = walk.locate(
                        target.isContinuous() ? holder : start,
                        geometry.position(place, 0),
                        geometry.position(place, 1),
                        geometry.position(place, 2),
                        inSource);
                result[offset + target.dof(cell, node)] = source.inCell(holder, inSource);
            }
        }
    }
}
