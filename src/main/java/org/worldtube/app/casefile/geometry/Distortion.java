package org.worldtube.app.casefile.geometry;

import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.Decimals;

/** By what share lengths in the plane of a mesh differ at most from those on the Earth. */
public record Distortion(double share) {
    /** Areas, and so concentrations, are then off by the default tolerance of 1 %. */
    private static final double NOTICEABLE = 0.005;

    /** It grows with the distance from the centre, so it is greatest at a vertex. */
    public static Distortion of(Mesh mesh, MapProjection projection) {
        return new Distortion(IntStream.range(0, mesh.vertexCount())
                .mapToDouble(vertex ->
                        Math.abs(projection.scale(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1)) - 1))
                .max()
                .orElse(0));
    }

    /** As a percentage. */
    public String percent() {
        return Decimals.rounded(100 * share, 2) + " %";
    }

    public Optional<String> warning() {
        return share <= NOTICEABLE
                ? Optional.empty()
                : Optional.of(
                        "the projection's distortion reaches " + percent() + " at the domain's rim: lengths there are"
                                + " that much too long, which the checked error does not include; a smaller domain.box has less");
    }
}
