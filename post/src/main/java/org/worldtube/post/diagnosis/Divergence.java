package org.worldtube.post.diagnosis;

import java.util.List;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Mesh;

/** The range of ∂t(R H) + div(H β), from each cell's net outflow, which also sees a flow that jumps. */
final class Divergence {
    /** A divergence that changes φ by less than this fraction, the default tolerance, is taken for the error of the quadrature. */
    private static final double NEGLIGIBLE_GROWTH = 0.01;
    /** A budget: enough cells to find where a flow diverges, since the mesh is finest where it matters. */
    private static final int MAX_CELLS = 20_000;

    private Divergence() {}

    static Range of(UnitFlux flux) {
        if (jumpsBetweenRegions(flux.regions())) {
            return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        if (flux.isPiecewiseConstant()) {
            return new Range(0, 0);
        }
        Mesh mesh = flux.mesh();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MAX_CELLS) {
            double divergence = outflow(flux, cell) / mesh.volume(cell);
            if (Math.abs(divergence) <= NEGLIGIBLE_GROWTH * flux.turnover(cell)) {
                divergence = 0;
            }
            low = Math.min(low, divergence);
            high = Math.max(high, divergence);
        }
        return new Range(low, high);
    }

    /** The logarithm of the most by which a converging flow would multiply a φ that stayed in one cell. */
    static double greatestGrowth(UnitFlux flux) {
        Mesh mesh = flux.mesh();
        double greatest = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell += 1 + mesh.cellCount() / MAX_CELLS) {
            double turnover = flux.turnover(cell);
            if (turnover > 0) {
                greatest = Math.max(greatest, -outflow(flux, cell) / mesh.volume(cell) / turnover);
            }
        }
        return greatest;
    }

    /** No cell sees what the flow gains or loses at an interface. */
    private static boolean jumpsBetweenRegions(List<Problem> regions) {
        List<List<Field>> flows = regions.stream()
                .map(region -> List.of(region.velocityX(), region.velocityY(), region.depth()))
                .distinct()
                .toList();
        return flows.size() > 1
                && flows.stream()
                        .flatMap(flow -> flow.subList(0, 2).stream())
                        .anyMatch(flow -> flow.constant().orElse(1) != 0);
    }

    private static double outflow(UnitFlux flux, int cell) {
        double outflow = 0;
        for (int corner = 0; corner < 4; corner++) {
            Face face = Face.of(flux.mesh(), cell, corner);
            for (Face.Sample sample : face.samples()) {
                outflow += sample.share() * flux.at(cell, sample.point()).dot(face.normal());
            }
        }
        return outflow;
    }
}
