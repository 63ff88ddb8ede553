package org.worldtube.fem.internal.element;

import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * The units in which the discretisations compute: the longest side of the domain, and the time span. In them the
 * user's units leave no trace.
 */
public record Scales(double length, double duration) {
    public static Scales of(Mesh mesh) {
        Bounds bounds = mesh.bounds();
        return new Scales(bounds.length(), bounds.duration());
    }

    public double speed() {
        return length / duration;
    }

    public double diffusion() {
        return length * length / duration;
    }

    public double area() {
        return length * length;
    }

    /** The unit of space-time volume. */
    public double volume() {
        return length * length * duration;
    }
}
