package org.worldtube.mesh.internal.coast;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.worldtube.mesh.BadInputException;

/**
 * Intersections of rings with themselves and each other. JTS tests the same pairs of edges and cannot be interrupted, so
 * this search also refuses input on which JTS would take hours.
 */
final class RingIntersections implements SegmentIntersector {
    /** Of edges whose boxes overlap. A surveyed shore has a few for each edge. */
    private static final int MAX_PAIRS = 20_000_000;
    /** Each crossing is a node of an overlay, which takes some kilobytes. */
    private static final int MAX_CROSSINGS = 100_000;

    private final String place;
    private final LineIntersector lines = new RobustLineIntersector();
    private final BitSet touching = new BitSet();
    private int pairs;
    private int crossings;

    private RingIntersections(String place) {
        this.place = place;
    }

    /** Refuses rings that are past a limit, in the name of {@code place}. */
    static RingIntersections among(List<LinearRing> rings, String place) {
        RingIntersections contacts = new RingIntersections(place);
        List<SegmentString> strings = new ArrayList<>();
        for (int ring = 0; ring < rings.size(); ring++) {
            Coordinate[] corners =
                    CoordinateArrays.removeRepeatedPoints(rings.get(ring).getCoordinates());
            if (corners.length < 4) {
                contacts.touching.set(ring);
            } else {
                strings.add(new BasicSegmentString(corners, ring));
            }
        }
        new MCIndexNoder(contacts).computeNodes(strings);
        return contacts;
    }

    /** The numbers of the rings that meet any ring, or have collapsed. */
    BitSet touching() {
        return touching;
    }

    int crossings() {
        return crossings;
    }

    @Override
    public void processIntersections(SegmentString ring, int edge, SegmentString other, int otherEdge) {
        if (++pairs > MAX_PAIRS) {
            throw new BadInputException(place + ": its outline is too jagged: more than the limit of " + MAX_PAIRS
                    + " pairs of edges have boxes that overlap; simplify it, or cut out the part that you need");
        }
        lines.computeIntersection(
                ring.getCoordinate(edge),
                ring.getCoordinate(edge + 1),
                other.getCoordinate(otherEdge),
                other.getCoordinate(otherEdge + 1));
        int apart = Math.abs(edge - otherEdge);
        int sharedCorners = ring.equals(other) && (apart == 1 || apart == ring.size() - 2) ? 1 : 0;
        if (lines.getIntersectionNum() > sharedCorners) {
            touching.set((Integer) ring.getData());
            touching.set((Integer) other.getData());
            if (lines.isInteriorIntersection() && ++crossings > MAX_CROSSINGS) {
                throw new BadInputException(
                        place + ": its edges cross in more than the limit of " + MAX_CROSSINGS + " places");
            }
        }
    }

    @Override
    public boolean isDone() {
        return false;
    }
}
