package org.worldtube.fem.internal.data;

import org.worldtube.fem.internal.element.Dense;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.element.Quadrature;

/** Polynomials on a simplex that are orthonormal in the mean: Lagrange's, after Gram-Schmidt. */
public final class OrthonormalBasis {
    private final LagrangeElement element;
    private final Quadrature rule;
    /** Row k holds polynomial k's values at the element's nodes. */
    private final double[][] nodal;
    /** Row k holds polynomial k's values at the rule's points, times the weights. */
    private final double[][] weighted;

    /** The rule must be exact to twice the element's degree. */
    public OrthonormalBasis(LagrangeElement element, Quadrature rule) {
        this.element = element;
        this.rule = rule;
        int size = element.size();
        nodal = new double[size][size];
        weighted = new double[size][rule.size()];
        double[][] sampled = new double[size][rule.size()];
        double[] shapes = new double[size];
        for (int point = 0; point < rule.size(); point++) {
            element.values(rule.points()[point], shapes);
            for (int k = 0; k < size; k++) {
                sampled[k][point] = shapes[k];
            }
        }
        for (int k = 0; k < size; k++) {
            nodal[k][k] = 1;
            for (int earlier = 0; earlier < k; earlier++) {
                double overlap = Dense.dot(weighted[earlier], sampled[k]);
                Dense.add(-overlap, sampled[earlier], sampled[k]);
                Dense.add(-overlap, nodal[earlier], nodal[k]);
            }
            double shrink = 1 / Math.sqrt(meanSquare(rule, sampled[k]));
            Dense.scale(shrink, sampled[k], sampled[k]);
            Dense.scale(shrink, nodal[k], nodal[k]);
            for (int point = 0; point < rule.size(); point++) {
                weighted[k][point] = sampled[k][point] * rule.weights()[point];
            }
        }
    }

    public static double meanSquare(Quadrature rule, double[] values) {
        double sum = 0;
        for (int point = 0; point < values.length; point++) {
            sum += rule.weights()[point] * values[point] * values[point];
        }
        return sum;
    }

    /** The mean square of the best polynomial fit to values at this basis's own rule. */
    public double meanSquareOfFit(double[] values) {
        double sum = 0;
        for (double[] row : weighted) {
            double component = Dense.dot(row, values);
            sum += component * component;
        }
        return sum;
    }

    /** The best fit to values at the points of any rule. */
    Projection fit(Quadrature points, double[] values) {
        double meanSquare = Projection.ABOVE_ROUNDING * meanSquare(points, values);
        return points.size() == rule.size()
                ? fit(weighted, values, meanSquare)
                : fitMoments(moments(points, values), meanSquare);
    }

    /** The same from the means of a function times each of the element's shape functions, and times itself. */
    Projection fitMoments(double[] moments, double meanSquare) {
        return fit(nodal, moments, meanSquare);
    }

    private Projection fit(double[][] functionals, double[] samples, double meanSquare) {
        double[] fit = new double[nodal.length];
        double fitted = 0;
        for (int k = 0; k < nodal.length; k++) {
            double component = Dense.dot(functionals[k], samples);
            Dense.add(component, nodal[k], fit);
            fitted += component * component;
        }
        return new Projection(fit, Math.max(0, meanSquare - fitted));
    }

    private double[] moments(Quadrature points, double[] values) {
        double[] moments = new double[nodal.length];
        double[] shapes = new double[nodal.length];
        for (int point = 0; point < values.length; point++) {
            element.values(points.points()[point], shapes);
            Dense.add(points.weights()[point] * values[point], shapes, moments);
        }
        return moments;
    }
}
