package org.worldtube.post.internal.map;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.fem.CellView;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.internal.series.Exposure;
import org.worldtube.support.internal.Ascending;
import org.worldtube.support.internal.GoldenSection;

/** Extra samples at a slab's peak and at cell centroids. They detect peaks that the nodes of the maps miss. */
final class SeedPoints {
    private static final int MOST = 1000;

    /** A peak often lies on an edge, or on a boundary. */
    private static final double ROUNDING = 1e-9;

    private final List<SampleNode> byX = new ArrayList<>();
    private final double[] xs;

    SeedPoints(Solution slab) {
        Mesh mesh = slab.mesh();
        byX.add(underPeak(slab.cells()));
        for (int index = 0; index < Math.min(MOST, mesh.cellCount() / 2); index++) {
            int cell = (int) (GoldenSection.after(index) * mesh.cellCount());
            double x = 0;
            double y = 0;
            for (int corner = 0; corner < 4; corner++) {
                x += mesh.coordinate(mesh.vertex(cell, corner), 0) / 4;
                y += mesh.coordinate(mesh.vertex(cell, corner), 1) / 4;
            }
            byX.add(new SampleNode(x, y, Exposure.NONE));
        }
        byX.sort((a, b) -> Double.compare(a.x, b.x));
        xs = byX.stream().mapToDouble(seed -> seed.x).toArray();
    }

    List<SampleNode> all() {
        return byX;
    }

    List<SampleNode> within(SampleTriangle triangle) {
        SampleNode a = triangle.corner(0);
        SampleNode b = triangle.corner(1);
        SampleNode c = triangle.corner(2);
        double right = Math.max(a.x, Math.max(b.x, c.x));
        double bottom = Math.min(a.y, Math.min(b.y, c.y));
        double top = Math.max(a.y, Math.max(b.y, c.y));
        int first = Ascending.ceiling(xs, Math.nextDown(Math.min(a.x, Math.min(b.x, c.x))));
        List<SampleNode> within = new ArrayList<>();
        for (int index = first; index < xs.length && xs[index] <= right; index++) {
            SampleNode seed = byX.get(index);
            if (seed.y >= bottom
                    && seed.y <= top
                    && triangle.weight(0, seed.x, seed.y) >= -ROUNDING
                    && triangle.weight(1, seed.x, seed.y) >= -ROUNDING
                    && triangle.weight(2, seed.x, seed.y) >= -ROUNDING) {
                within.add(seed);
            }
        }
        return within;
    }

    private static SampleNode underPeak(CellView cells) {
        int peak = 0;
        for (int node = 1; node < cells.nodeCount(); node++) {
            peak = cells.phi(node) > cells.phi(peak) ? node : peak;
        }
        double[] point = new double[3];
        cells.locate(peak, point);
        return new SampleNode(point[0], point[1], Exposure.NONE);
    }
}
