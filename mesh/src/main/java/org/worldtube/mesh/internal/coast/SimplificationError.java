package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.worldtube.mesh.internal.coast.Shore.Ring;
import org.worldtube.support.Decimals;

/**
 * How far simplification has moved a shore, and what it has dropped.
 *
 * @param farthest the greatest distance from an old vertex of a ring that is left to the edge that stands for it
 * @param farthestWhereFine the same where the tolerance is fine; NaN if no place is singled out
 * @param islands the widths of those that were dropped
 * @param ponds those of the separate waters that were
 */
public record SimplificationError(
        Shore shore,
        double farthest,
        double farthestWhereFine,
        DoubleSummaryStatistics islands,
        DoubleSummaryStatistics ponds) {
    static SimplificationError of(Shore shore, double[] tolerances, double fine) {
        double farthest = 0;
        double whereFine = fine > 0 ? 0 : Double.NaN;
        DoubleSummaryStatistics islands = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ponds = new DoubleSummaryStatistics();
        for (Ring ring : shore.rings) {
            int[] left = shore.verticesLeft(ring);
            if (left.length == 0) {
                (ring.isIsland() ? islands : ponds)
                        .accept(ring.original().getEnvelopeInternal().maxExtent());
            }
            for (int from : left) {
                int to = shore.next[from];
                for (int old = shore.following(from); old != to; old = shore.following(old)) {
                    double distance = Distance.pointToSegment(
                            shore.points.get(old), shore.points.get(from), shore.points.get(to));
                    farthest = Math.max(farthest, distance);
                    whereFine = Math.max(whereFine, tolerances[old] <= fine ? distance : 0);
                }
            }
        }
        return new SimplificationError(shore, farthest, whereFine, islands, ponds);
    }

    /** Whether the shape has changed by more than this distance. */
    public boolean exceeds(double rounding) {
        return farthest > rounding || islands.getCount() + ponds.getCount() > 0;
    }

    /** In words. The unit follows each length. */
    public String describe(String unit) {
        String text = "the shore was simplified to " + shore.vertexCount()
                + " vertices, which moves it by up to " + length(farthest, unit)
                + (farthestWhereFine < farthest
                        ? " (" + length(farthestWhereFine, unit) + " where the clouds go)"
                        : "");
        long islandCount = shore.rings.stream().filter(Ring::isIsland).count();
        List<String> dropped = new ArrayList<>();
        if (islands.getCount() > 0) {
            dropped.add(count(islands, islandCount, "islands", unit));
        }
        if (ponds.getCount() > 0) {
            dropped.add(count(ponds, shore.rings.size() - islandCount, "separate waters", unit));
        }
        if (!dropped.isEmpty()) {
            return text + "; dropped: " + String.join(", and ", dropped);
        }
        return islandCount == 0 ? text : text + "; islands kept: all " + islandCount;
    }

    private static String count(DoubleSummaryStatistics widths, long all, String things, String unit) {
        return widths.getCount() + " of " + all + " " + things + ", up to " + length(widths.getMax(), unit) + " across";
    }

    private static String length(double length, String unit) {
        return Decimals.rounded(length, 2) + unit;
    }
}
