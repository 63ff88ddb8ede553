package org.worldtube.fem.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.fem.Condition;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.Equation;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;

/**
 * The exponent γ of the strongest singularity r^γ that diffusion can have where walls or materials meet: 2/3 in an L, 1/2
 * where a Dirichlet wall goes on as a Neumann wall, and near 0 in a checkerboard.
 *
 * <p>In space-time such a corner is an edge. γ² is the least positive eigenvalue of −(k w′)′ = γ² k w around it, with a
 * linear element for each cell's sector. Angles are measured in the metric of the diffusion tensor.
 */
final class CornerExponents {
    private static final int INVERSE_ITERATIONS = 8;
    /** Makes the matrix definite where constants are in its kernel, and lies below γ² for contrasts up to 10⁸. */
    private static final double SHIFT = 1e-8;

    /** A cell's wedge at an edge, between its two other corners. */
    private record Sector(int cell, int first, int second, double angle, double conductance) {}

    private final Equation equation;
    private final double[][] stiffness;
    private final Mesh mesh;
    private final CellGeometry geometry;

    private CornerExponents(Equation equation, double[][] stiffness) {
        this.equation = equation;
        this.stiffness = stiffness;
        mesh = equation.grid().mesh();
        geometry = new CellGeometry(equation.grid());
    }

    /** For each cell, the least γ of its edges, and at most 1, given each cell's stiffness matrix for linear functions. */
    static double[] of(Equation equation, double[][] stiffness) {
        CornerExponents corners = new CornerExponents(equation, stiffness);
        Mesh mesh = corners.mesh;
        DofMap vertices = DofMap.of(mesh.vertexCount(), 4, mesh.arrays().cells());
        double[] exponents = new double[mesh.cellCount()];
        Arrays.fill(exponents, 1);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            for (List<Sector> ring : corners.ringsAbove(vertex, vertices).values()) {
                double exponent = corners.exponent(ring);
                ring.forEach(sector -> exponents[sector.cell] = Math.min(exponents[sector.cell], exponent));
            }
        }
        return exponents;
    }

    /** The sectors around each edge that leads from a vertex to a later one. */
    private Map<Integer, List<Sector>> ringsAbove(int vertex, DofMap vertices) {
        Map<Integer, List<Sector>> rings = new HashMap<>();
        for (int use = vertices.starts()[vertex]; use < vertices.starts()[vertex + 1]; use++) {
            int cell = vertices.uses()[use] / 4;
            int own = vertices.uses()[use] % 4;
            for (int k = 0; k < 3; k++) {
                int other = mesh.vertex(cell, CellGeometry.faceCorner(own, k));
                if (mesh.coordinate(other, 2) > mesh.coordinate(vertex, 2)) {
                    rings.computeIfAbsent(other, _unused -> new ArrayList<>())
                            .add(sector(
                                    cell,
                                    CellGeometry.faceCorner(own, (k + 1) % 3),
                                    CellGeometry.faceCorner(own, (k + 2) % 3)));
                }
            }
        }
        return rings;
    }

    private Sector sector(int cell, int a, int b) {
        geometry.moveTo(cell);
        int size = equation.grid().corners();
        double[] matrix = stiffness[cell];
        double cosine = -matrix[a * size + b];
        double sine = Math.sqrt(Math.max(0, matrix[a * size + a] * matrix[b * size + b] - cosine * cosine));
        double cross =
                geometry.gradient(a, 0) * geometry.gradient(b, 1) - geometry.gradient(a, 1) * geometry.gradient(b, 0);
        return new Sector(cell, a, b, Math.atan2(sine, cosine), sine / (geometry.volume() * Math.abs(cross)));
    }

    private double exponent(List<Sector> ring) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        boolean closed = true;
        for (Sector sector : ring) {
            least = Math.min(least, sector.conductance);
            greatest = Math.max(greatest, sector.conductance);
            closed &= mesh.faceTag(sector.cell, sector.first) < 0 && mesh.faceTag(sector.cell, sector.second) < 0;
        }
        boolean regular = closed && greatest < Pollution.JUMP * least;
        return least > 0 && !regular ? Math.sqrt(leastEigenvalue(ring)) : 1;
    }

    /** By inverse iteration; at most 1. */
    private double leastEigenvalue(List<Sector> ring) {
        int size = ring.size() + 1;
        double[] slopes = new double[size * size];
        double[] mass = new double[size * size];
        Map<Integer, Integer> nodes = new HashMap<>();
        boolean fixed = false;
        for (Sector sector : ring) {
            double[] difference = new double[size];
            double[] sum = new double[size];
            for (int side = 0; side < 2; side++) {
                // The face that holds one of the two corners lies opposite the other.
                int tag = mesh.faceTag(sector.cell, side == 0 ? sector.second : sector.first);
                if (tag >= 0 && equation.conditionOn(tag).kind() == Condition.Kind.VALUE) {
                    fixed = true;
                } else {
                    int vertex = mesh.vertex(sector.cell, side == 0 ? sector.first : sector.second);
                    int node = nodes.computeIfAbsent(vertex, _unused -> nodes.size());
                    difference[node] = 1 - 2 * side;
                    sum[node] = 1;
                }
            }
            Dense.addOuter(sector.conductance / sector.angle, difference, difference, slopes);
            Dense.addOuter(sector.conductance * sector.angle / 4, sum, sum, mass);
            Dense.addOuter(sector.conductance * sector.angle / 12, difference, difference, mass);
        }
        double[] shifted = slopes.clone();
        Dense.add(SHIFT, mass, shifted);
        double[] ones = new double[size];
        double[] mode = new double[size];
        for (int node = 0; node < size; node++) {
            shifted[node * size + node] += node < nodes.size() ? 0 : 1;
            ones[node] = 1;
            mode[node] = Math.sqrt(node);
        }
        mode[0] = fixed ? 1 : 0;
        for (int step = 0; step < INVERSE_ITERATIONS; step++) {
            double[] next = new double[size];
            Dense.add(fixed ? 0 : -Dense.form(ones, mass, mode) / Dense.form(ones, mass, ones), ones, mode);
            Dense.addProduct(1, mass, mode, next);
            Dense.solveDefinite(shifted.clone(), next);
            mode = next;
        }
        double quotient = Dense.form(mode, slopes, mode) / Dense.form(mode, mass, mode);
        return quotient < 1 ? quotient : 1;
    }
}
