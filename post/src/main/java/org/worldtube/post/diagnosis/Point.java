package org.worldtube.post.diagnosis;

import org.worldtube.fem.Field;
import org.worldtube.mesh.Mesh;

/** A point or a vector of space-time. */
public record Point(double x, double y, double t) {
    static Point of(double[] coordinates) {
        return new Point(coordinates[0], coordinates[1], coordinates[2]);
    }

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

    /** Component by component. */
    Point times(Point factors) {
        return new Point(factors.x * x, factors.y * y, factors.t * t);
    }

    Point over(Point divisors) {
        return new Point(x / divisors.x, y / divisors.y, t / divisors.t);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    Point unit() {
        return times(1 / length());
    }

    /** NaN where the field is undefined. */
    double valueOf(Field field) {
        return field.atOrNaN(x, y, t);
    }

    double dot(Point other) {
        return x * other.x + y * other.y + t * other.t;
    }

    Point cross(Point other) {
        return new Point(y * other.t - t * other.y, t * other.x - x * other.t, x * other.y - y * other.x);
    }
}
