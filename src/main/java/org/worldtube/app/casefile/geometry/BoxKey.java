package org.worldtube.app.casefile.geometry;

import java.util.List;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.mesh.Bounds;

/** {@code domain.box}. */
public final class BoxKey {
    private BoxKey() {}

    /** In the user's coordinates, at t = 0. In degrees, an east below the west lies across the date line. */
    public static Bounds read(Section section, boolean inDegrees) {
        String form = inDegrees ? "[[west, east], [south, north]]" : "[[x0, x1], [y0, y1]]";
        Value box = section.required("box");
        List<Value> sides = box.list(2, form);
        List<Value> x = sides.get(0).list(2, form);
        List<Value> y = sides.get(1).list(2, form);
        double west = x.get(0).number();
        double east = x.get(1).number();
        boolean wraps = inDegrees && west - east > 180;
        Bounds bounds = new Bounds(
                west, wraps ? east + 360 : east, y.get(0).number(), y.get(1).number(), 0, 0);
        if (!(bounds.minX() < bounds.maxX() && bounds.minY() < bounds.maxY() && Double.isFinite(bounds.length()))) {
            throw box.expected(form + (inDegrees ? " in that order" : " with x0 < x1 and y0 < y1"));
        }
        if (inDegrees
                && (bounds.minY() <= -90 || bounds.maxY() >= 90 || Math.max(Math.abs(west), Math.abs(east)) > 360)) {
            throw box.expected(form + " in degrees, and stay off the poles");
        }
        return bounds;
    }

    /** The same plan, from t = 0 to an end. */
    public static Bounds until(Bounds plan, double end) {
        return new Bounds(plan.minX(), plan.maxX(), plan.minY(), plan.maxY(), 0, end);
    }
}
