package org.worldtube.mesh.internal.geometry;

/** A vector in x, y and t. Hot code keeps one in a local variable that is set once, so that it is never allocated. */
public record Vector3(double x, double y, double t) {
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
