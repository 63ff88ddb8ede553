package org.worldtube.fem;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.Meshes;

/**
 * A manufactured solution with every coefficient and every kind of wall at once, all varying in x, y and t. The data is
 * derived from the equation in its strong form, by central differences.
 *
 * @param metre the numbers of the problem's units of length, time and depth in those that it is stated in
 */
public record EveryTerm(Problem.Form form, boolean steady, double metre, double second, double fathom) {
    private static final double STEP = 1e-4;
    private static final double WIDTH = 2;
    private static final double HEIGHT = 1.5;

    public EveryTerm(Problem.Form form, boolean steady) {
        this(form, steady, 1, 1, 1);
    }

    public Mesh mesh(int bricks) {
        return Meshes.box(0, WIDTH * metre, 0, HEIGHT * metre, 0.7 * second, bricks, bricks, steady ? 1 : bricks);
    }

    public Field exact() {
        return stated(1, this::phi);
    }

    /** The wind comes in on the left and at the bottom. A flux is given where it determines φ well in the form. */
    public Problem problem() {
        double speed = metre / second;
        boolean advective = form == Problem.Form.ADVECTIVE;
        Field flux = (x, y, t) -> advective ? diffusive(0, x, y, t) : -flux(0, x, y, t);
        Field inflow = (x, y, t) -> phi(x, y, t) + diffusive(1, x, y, t) / (depth(x, y, t) * wind(1, x, y, t));
        Field transfer = (x, y, t) -> 0.5 + 0.2 * sin(x + t);
        Field ambient = (x, y, t) -> phi(x, y, t) - diffusive(1, x, y, t) / (depth(x, y, t) * transfer.at(x, y, t));
        Problem.Builder builder = Problem.builder()
                .form(form)
                .depth(stated(fathom, EveryTerm::depth))
                .retardation(stated(1, EveryTerm::retardation))
                .velocity(stated(speed, (x, y, t) -> wind(0, x, y, t)), stated(speed, (x, y, t) -> wind(1, x, y, t)))
                .diffusion(
                        stated(speed * metre, (x, y, t) -> diffusion(0, x, y, t)),
                        stated(speed * metre, (x, y, t) -> diffusion(1, x, y, t)),
                        stated(speed * metre, (x, y, t) -> diffusion(2, x, y, t)))
                .dispersivity(stated(metre, EveryTerm::along), stated(metre, EveryTerm::across))
                .decay(stated(1 / second, EveryTerm::decay))
                .source(stated(fathom / second, this::source))
                .initial(exact())
                .boundary("bottom", Condition.inflow(stated(1, inflow)))
                .boundary(advective ? "right" : "left", Condition.flux(stated(fathom * speed, flux)))
                .boundary("top", Condition.transfer(stated(speed, transfer), stated(1, ambient)))
                .defaultBoundary(Condition.value(exact()));
        return (steady ? builder.steady() : builder).build();
    }

    /** A component of the flux H (βφ − K∇φ), in the units of the plain problem. */
    public double flux(int axis, double x, double y, double t) {
        return carried(axis, x, y, t) + diffusive(axis, x, y, t);
    }

    private Field stated(double unit, Field plain) {
        return Cases.smooth((x, y, t) -> unit * plain.at(x / metre, y / metre, steady ? 0 : t / second));
    }

    private double phi(double x, double y, double t) {
        return 1 + cos(1.5 * x - 2 + t) * sin(1 + 2 * y - t);
    }

    private static double depth(double x, double y, double t) {
        return 3 + sin(x - y + t);
    }

    private static double retardation(double x, double y, double t) {
        return 1.5 + 0.4 * cos(x + y - t);
    }

    private static double wind(int axis, double x, double y, double t) {
        return axis == 0 ? 1.5 + 0.5 * sin(x + y + t) : 0.6 + 0.3 * cos(x - y + t);
    }

    /** The entries xx, xy and yy. */
    private static double diffusion(int entry, double x, double y, double t) {
        return 0.01 * (entry == 1 ? sin(2 * x - y + t) : 2 + entry + cos(x + y + t));
    }

    private static double along(double x, double y, double t) {
        return 0.03 + 0.01 * sin(x + y - t);
    }

    private static double across(double x, double y, double t) {
        return 0.005 + 0.002 * cos(x - y - t);
    }

    private static double decay(double x, double y, double t) {
        return 0.5 + 0.4 * cos(x + y + t);
    }

    private double carried(int axis, double x, double y, double t) {
        return depth(x, y, t) * wind(axis, x, y, t) * phi(x, y, t);
    }

    private double diffusive(int axis, double x, double y, double t) {
        double[] slope = {derivative(0, this::phi, x, y, t), derivative(1, this::phi, x, y, t)};
        double speed = Math.hypot(wind(0, x, y, t), wind(1, x, y, t));
        double downwind = (wind(0, x, y, t) * slope[0] + wind(1, x, y, t) * slope[1]) / speed;
        double dispersed = across(x, y, t) * speed * slope[axis]
                + (along(x, y, t) - across(x, y, t)) * wind(axis, x, y, t) * downwind;
        double diffused = diffusion(axis, x, y, t) * slope[0] + diffusion(axis + 1, x, y, t) * slope[1];
        return -depth(x, y, t) * (diffused + dispersed);
    }

    private double source(double x, double y, double t) {
        boolean advective = form == Problem.Form.ADVECTIVE;
        Field stored = (a, b, c) -> retardation(a, b, c) * depth(a, b, c) * phi(a, b, c);
        double sum = depth(x, y, t) * decay(x, y, t) * phi(x, y, t);
        if (!steady) {
            sum += advective
                    ? retardation(x, y, t) * depth(x, y, t) * derivative(2, this::phi, x, y, t)
                    : derivative(2, stored, x, y, t);
        }
        for (int each = 0; each < 2; each++) {
            int axis = each;
            sum += derivative(axis, (a, b, c) -> diffusive(axis, a, b, c), x, y, t);
            sum += advective
                    ? depth(x, y, t) * wind(axis, x, y, t) * derivative(axis, this::phi, x, y, t)
                    : derivative(axis, (a, b, c) -> carried(axis, a, b, c), x, y, t);
        }
        return sum;
    }

    private static double derivative(int axis, Field field, double x, double y, double t) {
        double dx = axis == 0 ? STEP : 0;
        double dy = axis == 1 ? STEP : 0;
        double dt = axis == 2 ? STEP : 0;
        return (field.at(x + dx, y + dy, t + dt) - field.at(x - dx, y - dy, t - dt)) / (2 * STEP);
    }
}
