package org.worldtube.fem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.worldtube.mesh.Bounds;

/** See {@link Condition#impliedBy}. Read without a normal it is φ, which shows when and where the datum changes. */
record ImpliedDatum(Field phi, Field slopeX, Field slopeY) implements Field {
    /** The sine of an angle below which rounding decides whether a flow enters. */
    private static final double TANGENT = 1e-8;

    /** Solves the wall's law for its datum. The normal's part in space has length 1. */
    Field on(Condition wall, Problem region, double nx, double ny, double nt) {
        return (x, y, t) -> {
            PointCoefficients at = region.at(x, y, t);
            DiffusionTensor k = at.diffusion();
            double value = at.value(phi);
            double alongX = k.xx() * nx + k.xy() * ny;
            double alongY = k.xy() * nx + k.yy() * ny;
            double diffusive = alongX == 0 && alongY == 0 ? 0 : -alongX * at.value(slopeX) - alongY * at.value(slopeY);
            double outward = at.velocityX() * nx + at.velocityY() * ny + nt;
            return switch (wall.kind()) {
                case VALUE, OPEN, PERIODIC -> value;
                case FLUX ->
                    at.storage() * (region.form() == Problem.Form.ADVECTIVE ? diffusive : diffusive + outward * value);
                case INFLOW ->
                    outward < -TANGENT * Math.hypot(at.velocityX(), at.velocityY())
                            ? value + diffusive / outward
                            : value;
                case TRANSFER -> {
                    double rate = at.value(region.depth()) * at.value(wall.transfer()) / at.storage();
                    yield rate > 0 ? value - (diffusive + Math.min(0, outward) * value) / rate : value;
                }
            };
        };
    }

    @Override
    public double at(double x, double y, double t) {
        return phi.at(x, y, t);
    }

    @Override
    public Optional<Range> range(Bounds box) {
        return phi.range(box);
    }

    @Override
    public List<Field> jumpIndicators() {
        return Stream.of(phi, slopeX, slopeY)
                .flatMap(field -> field.jumpIndicators().stream())
                .toList();
    }
}
