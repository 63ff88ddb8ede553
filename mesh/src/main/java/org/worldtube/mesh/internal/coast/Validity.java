package org.worldtube.mesh.internal.coast;

import java.util.function.Consumer;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.SegmentStringUtil;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.worldtube.mesh.BadInputException;

/** Published coastlines often have small loops. Those are mended; a polygon whose meaning is in doubt is refused. */
final class Validity {
    /** Mending may change the area by this share. */
    private static final double SLIGHT = 1e-3;

    /** A scribble has so many crossings that finding them all would take hours. */
    private static final int MOST_CONTACTS = 10_000;

    private Validity() {}

    static Geometry mended(Polygon polygon, String place, Consumer<String> notes) {
        TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
        if (fault == null) {
            return polygon;
        }
        String cause = place + ": " + cause(fault) + " at " + LocalPlane.describe(fault.getCoordinate());
        Contacts contacts = new Contacts();
        new MCIndexNoder(contacts).computeNodes(SegmentStringUtil.extractNodedSegmentStrings(polygon));
        if (contacts.isDone()) {
            throw new BadInputException(cause + ", and in thousands of other places");
        }
        Geometry mended = GeometryFixer.fix(polygon);
        if (!(Math.abs(mended.getArea() - polygon.getArea()) <= SLIGHT * mended.getArea())) {
            throw new BadInputException(cause);
        }
        notes.accept(cause + "; it was mended, which changes the area by less than 0.1 %");
        return mended;
    }

    private static String cause(TopologyValidationError fault) {
        return switch (fault.getErrorType()) {
            case TopologyValidationError.HOLE_OUTSIDE_SHELL -> "a hole lies outside the polygon's first ring";
            case TopologyValidationError.NESTED_HOLES -> "a hole lies in another";
            case TopologyValidationError.DISCONNECTED_INTERIOR -> "holes cut the polygon in two";
            case TopologyValidationError.TOO_FEW_POINTS -> "a ring has fewer than three corners";
            default -> "the outline crosses or touches itself";
        };
    }

    /** Counts the pairs of edges that meet and do not follow each other, up to the limit. */
    private static final class Contacts implements SegmentIntersector {
        private final LineIntersector lines = new RobustLineIntersector();
        private int count;

        @Override
        public void processIntersections(SegmentString ring, int edge, SegmentString other, int otherEdge) {
            if (!isDone() && !(ring.equals(other) && Math.abs(edge - otherEdge) <= 1)) {
                lines.computeIntersection(
                        ring.getCoordinate(edge),
                        ring.getCoordinate(edge + 1),
                        other.getCoordinate(otherEdge),
                        other.getCoordinate(otherEdge + 1));
                count += lines.isInteriorIntersection() ? 1 : 0;
            }
        }

        @Override
        public boolean isDone() {
            return count > MOST_CONTACTS;
        }
    }
}
