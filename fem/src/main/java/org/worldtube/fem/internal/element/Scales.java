package org.worldtube.fem.internal.element;

import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;

/**
 * The units in which the discretisations compute. In them the user's units leave no trace.
 *
 * @param length the longest side of the domain
 * @param duration the time span, or a typical time of a steady problem
 * @param storage a typical mass per area where φ is 1
 */
public record Scales(double length, double duration, double storage) {
    /** The user's own units. */
    public static final Scales NONE = new Scales(1, 1, 1);

    /** The units of a mesh's geometry. {@link Equation#scales} has those of a problem on it. */
    public static Scales of(Mesh mesh) {
        Bounds bounds = mesh.bounds();
        return new Scales(bounds.length(), bounds.duration(), 1);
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
