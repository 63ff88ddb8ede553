package org.worldtube.fem;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;

import java.util.Optional;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;
import org.worldtube.mesh.internal.MeshArrays;

/** Problems with exact solutions on the unit square. */
public final class Cases {
    public static final Problem SMOOTH = Problem.builder()
            .diffusion(1e-2)
            .velocity(1, 0.5)
            .source(smooth((x, y, t) -> -2 * shape(x, y) * sin(2 * t)
                    + (PI * (cos(PI * x) * sin(PI * y) + 0.5 * sin(PI * x) * cos(PI * y))
                                    + 2e-2 * PI * PI * shape(x, y))
                            * cos(2 * t)))
            .initial(Cases::shape)
            .exact((x, y, t) -> shape(x, y) * cos(2 * t))
            .build();

    /** To be solved up to t = 0.1. */
    public static final Problem HEAT = Problem.builder()
            .diffusion(1)
            .initial(Cases::shape)
            .exact((x, y, t) -> exp(-2 * PI * PI * t) * shape(x, y))
            .build();

    private Cases() {}

    /** The unit square over a time span, in as many bricks each way. */
    public static Mesh cube(int bricks, double endTime) {
        return Meshes.box(0, 1, 0, 1, endTime, bricks, bricks, bricks);
    }

    /** Vouches that a field hides no peak, which spares the lattice of samples that would look for one. */
    public static Field smooth(Field field) {
        return new Field() {
            @Override
            public double at(double x, double y, double t) {
                return field.at(x, y, t);
            }

            @Override
            public Optional<Range> range(Bounds box) {
                return Optional.of(new Range(Double.MAX_VALUE, -Double.MAX_VALUE));
            }
        };
    }

    /** The mesh with multiples of y and t added to x. */
    public static Mesh sheared(Mesh mesh, double perY, double perT) {
        MeshArrays arrays = mesh.arrays();
        double[] points = arrays.coordinates().clone();
        for (int x = 0; x < points.length; x += 3) {
            points[x] += perY * points[x + 1] + perT * points[x + 2];
        }
        return new Mesh(
                new MeshArrays(points, arrays.cells(), arrays.faceTags(), arrays.marks(), new int[0]),
                mesh.patches(),
                null);
    }

    private static double shape(double x, double y) {
        return sin(PI * x) * sin(PI * y);
    }
}
