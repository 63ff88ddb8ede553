package org.worldtube.fem.internal.form;

import org.worldtube.fem.internal.element.ShapeTable;

/** An operator on μ times one on φ. Each is four factors on a jet; see {@link ShapeTable}. */
public record OperatorProduct(double[] test, double[] trial) {
    OperatorProduct() {
        this(new double[ShapeTable.JET], new double[ShapeTable.JET]);
    }
}
