package org.worldtube.fem.internal.element;

import org.worldtube.fem.Problem;

/** The equation's coefficients at one point at a time, in {@link Scales}. Each thread keeps one. */
public final class Coefficients {
    private final Problem problem;
    private final Scales scales;
    private final boolean constantDiffusion;
    private final boolean constantTransport;
    private double velocityX;
    private double velocityY;
    private double diffusion;
    private double decay;

    public Coefficients(Problem problem, Scales scales) {
        this.problem = problem;
        this.scales = scales;
        constantDiffusion = problem.diffusion().constant().isPresent();
        constantTransport = problem.velocityX().constant().isPresent()
                && problem.velocityY().constant().isPresent()
                && problem.decay().constant().isPresent();
        if (constantDiffusion) {
            sampleDiffusion(0, 0, 0);
        }
        if (constantTransport) {
            sampleTransport(0, 0, 0);
        }
    }

    public boolean hasConstantDiffusion() {
        return constantDiffusion;
    }

    /** Whether wind and decay are the same everywhere. */
    public boolean hasConstantTransport() {
        return constantTransport;
    }

    public void moveTo(CellGeometry cell, double[] barycentric) {
        if (constantDiffusion && constantTransport) {
            return;
        }
        double x = cell.position(barycentric, 0);
        double y = cell.position(barycentric, 1);
        double t = cell.position(barycentric, 2);
        if (!constantDiffusion) {
            sampleDiffusion(x, y, t);
        }
        if (!constantTransport) {
            sampleTransport(x, y, t);
        }
    }

    public double velocityX() {
        return velocityX;
    }

    public double velocityY() {
        return velocityY;
    }

    public double diffusion() {
        return diffusion;
    }

    public double decay() {
        return decay;
    }

    private void sampleDiffusion(double x, double y, double t) {
        diffusion = problem.diffusion().at(x, y, t) / scales.diffusion();
    }

    private void sampleTransport(double x, double y, double t) {
        velocityX = problem.velocityX().at(x, y, t) / scales.speed();
        velocityY = problem.velocityY().at(x, y, t) / scales.speed();
        decay = problem.decay().at(x, y, t) * scales.duration();
    }
}
