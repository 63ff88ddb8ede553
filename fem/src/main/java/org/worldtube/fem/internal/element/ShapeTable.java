package org.worldtube.fem.internal.element;

import org.worldtube.support.internal.Lazy;

/**
 * An element's shape functions at the points of a rule.
 *
 * <p>A jet is a function's value followed by its derivatives along the edges from corner 0 to corners 1, 2 and 3. Any
 * first-order operator is four factors on the jet, which {@link CellGeometry#operator} supplies.
 */
public final class ShapeTable {
    /** The entries of a jet. */
    public static final int JET = 4;

    private final Quadrature rule;
    private final double[][][] jets;
    /** The same, with all of one shape function's in a row; made when first needed. */
    private final Lazy<double[][]> byShape = new Lazy<>(this::transposed);

    public ShapeTable(LagrangeElement element, Quadrature rule) {
        this.rule = rule;
        jets = new double[rule.size()][JET][element.size()];
        for (int point = 0; point < rule.size(); point++) {
            element.values(rule.points()[point], jets[point][0]);
            for (int corner = 1; corner < JET; corner++) {
                element.derivatives(rule.points()[point], corner, jets[point][corner]);
            }
        }
    }

    /** One table for each face of a cell, from a face's rule. */
    public static ShapeTable[] onFaces(LagrangeElement element, Quadrature face) {
        ShapeTable[] tables = new ShapeTable[element.corners()];
        for (int corner = 0; corner < tables.length; corner++) {
            tables[corner] = new ShapeTable(element, face.onFace(tables.length, corner));
        }
        return tables;
    }

    public Quadrature rule() {
        return rule;
    }

    /** The number of shape functions. */
    public int size() {
        return jets[0][0].length;
    }

    /** The shape functions' values at a point, not a copy. */
    public double[] values(int point) {
        return jets[point][0];
    }

    /** For each entry of a jet, that of all shape functions at a point; not a copy. */
    public double[][] jets(int point) {
        return jets[point];
    }

    /** Writes the operator's result for each shape function at a point. */
    public void apply(int point, double[] operator, double[] result) {
        double[] values = jets[point][0];
        double[] first = jets[point][1];
        double[] second = jets[point][2];
        double[] third = jets[point][3];
        for (int shape = 0; shape < values.length; shape++) {
            result[shape] = operator[0] * values[shape]
                    + operator[1] * first[shape]
                    + operator[2] * second[shape]
                    + operator[3] * third[shape];
        }
    }

    /** Adds the same for some points, whose operators follow each other from the first of the rule on. Its four sums run at once. */
    public void addApplied(int from, int to, double[] operators, double[] result) {
        double[][] rows = byShape.get();
        for (int shape = 0; shape < rows.length; shape++) {
            double[] own = rows[shape];
            double value = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            for (int entry = JET * from; entry < JET * to; entry += JET) {
                value += own[entry] * operators[entry];
                first += own[entry + 1] * operators[entry + 1];
                second += own[entry + 2] * operators[entry + 2];
                third += own[entry + 3] * operators[entry + 3];
            }
            result[shape] += value + first + (second + third);
        }
    }

    /** Writes the jet, at a point, of the function with these nodal values. Its four sums run at once. */
    public void evaluate(int point, double[] nodal, double[] jet) {
        double[][] shapes = jets[point];
        double value = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        for (int shape = 0; shape < shapes[0].length; shape++) {
            value += shapes[0][shape] * nodal[shape];
            first += shapes[1][shape] * nodal[shape];
            second += shapes[2][shape] * nodal[shape];
            third += shapes[3][shape] * nodal[shape];
        }
        jet[0] = value;
        jet[1] = first;
        jet[2] = second;
        jet[3] = third;
    }

    private double[][] transposed() {
        double[][] rows = new double[size()][JET * jets.length];
        for (int entry = 0; entry < JET * jets.length; entry++) {
            for (int shape = 0; shape < rows.length; shape++) {
                rows[shape][entry] = jets[entry / JET][entry % JET][shape];
            }
        }
        return rows;
    }

    /** The means of the products of two shape functions, row by row. */
    public double[] meanMass() {
        double[] mass = new double[size() * size()];
        for (int point = 0; point < rule.size(); point++) {
            Dense.addOuter(rule.weights()[point], values(point), values(point), mass);
        }
        return mass;
    }

    /** At {@code JET * a + b}, the mean of entry a of this table's jets times entry b of the other's, row by row. */
    public double[][] meanProducts(ShapeTable columns) {
        double[][] products = new double[JET * JET][size() * columns.size()];
        for (int point = 0; point < rule.size(); point++) {
            for (int pair = 0; pair < products.length; pair++) {
                Dense.addOuter(
                        rule.weights()[point],
                        jets[point][pair / JET],
                        columns.jets[point][pair % JET],
                        products[pair]);
            }
        }
        return products;
    }
}
