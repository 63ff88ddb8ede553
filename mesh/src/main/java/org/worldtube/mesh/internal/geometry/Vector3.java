package org.worldtube.mesh.internal.geometry;

/** A vector in x, y and t. Hot code keeps one in a local variable that is set once, so that it is never allocated. */
public record Vector3(double x, double y, double t) {
    public static final Vector3 ALONG_T = new Vector3(0, 0, 1);

    /** From one point to another, of points that have three coordinates each. */
    public static Vector3 between(double[] points, int from, int to) {
        return new Vector3(
                points[3 * to] - points[3 * from],
                points[3 * to + 1] - points[3 * from + 1],
                points[3 * to + 2] - points[3 * from + 2]);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * t);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, t + other.t);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, t - other.t);
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.t - t * other.y, t * other.x - x * other.t, x * other.y - y * other.x);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + t * other.t;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double[] toArray() {
        return new double[] {x, y, t};
    }
}
