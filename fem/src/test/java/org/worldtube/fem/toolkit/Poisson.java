package org.worldtube.fem.toolkit;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.Vector;
import org.worldtube.fem.Field;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/** −Δu = f with u given on the boundary, on tetrahedra or triangles. */
final class Poisson {
    private Poisson() {}

    static FeFunction solve(Space space, Field source, Field onWalls, LinearSolver solver) {
        return LinearSystem.of(space.matrix((u, v, at) -> u.gradDot(v)))
                .fixing(Measure.BOUNDARY, onWalls)
                .solve(space.vector((v, at) -> at.of(source) * v.value()), solver);
    }

    /** By the symmetric interior penalty method. */
    static FeFunction solveDiscontinuous(Space space, Field source, Field onWalls, LinearSolver solver) {
        double penalty = 60;
        BilinearForm faces = (u, v, at) -> penalty / at.h() * u.jump().dot(v.jump())
                - u.mean().dn() * v.jump().value()
                - u.jump().value() * v.mean().dn();
        FeMatrix a = space.matrix((u, v, at) -> u.gradDot(v))
                .plus(space.matrix(Measure.FACETS, faces))
                .plus(space.matrix(Measure.BOUNDARY, faces));
        Vector b = space.vector((v, at) -> at.of(source) * v.value())
                .add(space.vector(
                        Measure.BOUNDARY, (v, at) -> at.of(onWalls) * (penalty / at.h() * v.value() - v.dn())));
        return LinearSystem.of(a).solve(b, solver);
    }

    static Mesh cube(int bricks) {
        return Meshes.box(0, 1, 0, 1, 1, bricks, bricks, bricks);
    }

    static Mesh square(int bricks) {
        return Meshes.box(0, 1, 0, 1, 1, bricks, bricks, 1);
    }

    /** Refined so many times around the origin. */
    static Mesh graded(Mesh start, int times, boolean planar) {
        Mesh mesh = start;
        for (int time = 0; time < times; time++) {
            Mesh coarse = mesh;
            double reach = Math.pow(planar ? 0.5 : 0.63, time) / 2;
            int[] near = IntStream.range(0, mesh.cellCount())
                    .filter(cell -> IntStream.range(0, planar ? 2 : 3)
                            .allMatch(axis -> coarse.coordinate(coarse.vertex(cell, 0), axis) <= reach))
                    .toArray();
            mesh = planar ? mesh.refinedInPlane(near) : mesh.refined(near);
        }
        return mesh;
    }
}
