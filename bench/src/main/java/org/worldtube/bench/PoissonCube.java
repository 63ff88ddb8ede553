package org.worldtube.bench;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.Field;
import org.worldtube.fem.toolkit.Element;
import org.worldtube.fem.toolkit.FeFunction;
import org.worldtube.fem.toolkit.FeMatrix;
import org.worldtube.fem.toolkit.LinearSolver;
import org.worldtube.fem.toolkit.LinearSystem;
import org.worldtube.fem.toolkit.Measure;
import org.worldtube.fem.toolkit.Preconditioning;
import org.worldtube.fem.toolkit.Space;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** Assembles and solves Poisson's problem at degree 2 on a cube of so many bricks each way, once, and prints the times. */
public final class PoissonCube {
    private PoissonCube() {}

    public static void main(String[] arguments) {
        int bricks = Integer.parseInt(arguments[0]);
        Mesh mesh = Meshes.box(0, 1, 0, 1, 1, bricks, bricks, bricks);
        long start = System.nanoTime();
        Space space = Space.of(mesh, Element.lagrange(2));
        long numbered = System.nanoTime();
        FeMatrix a = space.matrix((u, v, _at) -> u.gradDot(v));
        Vector b = space.vector((v, at) -> at.x() * at.y() * v.value());
        long assembled = System.nanoTime();
        FeFunction u = LinearSystem.of(a)
                .fixing(Measure.BOUNDARY, Field.of(0))
                .solve(b, LinearSolver.cg(Preconditioning.MULTIGRID));
        long solved = System.nanoTime();
        double trace = IntStream.range(0, space.size())
                .mapToDouble(row -> a.get(row, row))
                .sum();
        System.out.println("dofs,space_s,forms_s,solve_s,iterations,trace");
        System.out.println(space.size() + "," + (numbered - start) * 1e-9 + "," + (assembled - numbered) * 1e-9 + ","
                + (solved - assembled) * 1e-9 + "," + u.convergence().iterations() + "," + trace);
    }
}
