package org.worldtube.post.internal.map;

import org.jspecify.annotations.Nullable;
import org.worldtube.post.internal.series.Exposure;

/** A point of the maps. It is a corner of triangles, or the middle of an edge between at most two. */
final class SampleNode {
    final double x;
    final double y;

    /** Over the slabs before the present one. */
    Exposure past;

    /** Over the present slab. */
    Exposure present = Exposure.NONE;

    Exposure total = Exposure.NONE;

    /** Among the nodes of the finished maps; -1 if it is none. */
    int number = -1;

    private @Nullable SampleTriangle first;
    private @Nullable SampleTriangle second;

    SampleNode(double x, double y, Exposure past) {
        this.x = x;
        this.y = y;
        this.past = past;
    }

    void observe(Exposure inSlab) {
        present = inSlab;
        total = past.then(inSlab);
    }

    double squaredDistanceTo(SampleNode other) {
        return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
    }

    /** Notes a triangle on the edge of which this is the middle. */
    void join(SampleTriangle triangle) {
        if (first == null || first.isCut()) {
            first = triangle;
        } else {
            second = triangle;
        }
    }

    /** The other triangle on that edge, unless it lies on a boundary. */
    @Nullable
    SampleTriangle across(SampleTriangle from) {
        return from.equals(first) ? second : first;
    }
}
