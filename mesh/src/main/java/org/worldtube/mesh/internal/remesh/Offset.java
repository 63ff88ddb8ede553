package org.worldtube.mesh.internal.remesh;

/** A vector in x, y and t. Hot code keeps one in a local variable that is set once, so that it is never allocated. */
record Offset(double x, double y, double t) {
    Offset plus(Offset other) {
        return new Offset(x + other.x, y + other.y, t + other.t);
    }

    Offset minus(Offset other) {
        return new Offset(x - other.x, y - other.y, t - other.t);
    }

    Offset cross(Offset other) {
        return new Offset(y * other.t - t * other.y, t * other.x - x * other.t, x * other.y - y * other.x);
    }

    double dot(Offset other) {
        return x * other.x + y * other.y + t * other.t;
    }

    double norm() {
        return Math.sqrt(dot(this));
    }

    double[] toArray() {
        return new double[] {x, y, t};
    }
}
