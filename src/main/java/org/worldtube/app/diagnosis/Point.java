package org.worldtube.app.diagnosis;

import org.worldtube.fem.Field;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/** A point or a vector of space-time. */
record Point(double x, double y, double t) {
    /** A place is told to this many digits of the domain's size. */
    private static final int DIGITS = 3;

    static Point corner(Mesh mesh, int cell, int corner) {
        int vertex = mesh.vertex(cell, corner);
        return new Point(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2));
    }

    Point plus(double factor, Point other) {
        return new Point(x + factor * other.x, y + factor * other.y, t + factor * other.t);
    }

    Point minus(Point other) {
        return plus(-1, other);
    }

    Point times(double factor) {
        return new Point(factor * x, factor * y, factor * t);
    }

    double dot(Point other) {
        return x * other.x + y * other.y + t * other.t;
    }

    Point cross(Point other) {
        return new Point(y * other.t - t * other.y, t * other.x - x * other.t, x * other.y - y * other.x);
    }

    double read(Field field) {
        return field.at(x, y, t);
    }

    /** A steady problem has no time to tell. */
    String describe(Bounds domain, boolean steady) {
        return "x = " + told(x, domain.maxX() - domain.minX()) + ", y = " + told(y, domain.maxY() - domain.minY())
                + (steady ? "" : ", t = " + told(t, domain.duration()));
    }

    private static String told(double coordinate, double extent) {
        double step = Math.pow(10, Math.floor(Math.log10(extent)) - DIGITS);
        return Decimals.rounded(step * Math.rint(coordinate / step), 12);
    }
}
