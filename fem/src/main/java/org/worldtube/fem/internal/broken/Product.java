package org.worldtube.fem.internal.broken;

import org.worldtube.fem.internal.element.ShapeTable;

/** An operator on μ times one on φ. Each is four factors on a jet; see {@link ShapeTable}. */
record Product(double[] test, double[] trial) {
    Product() {
        this(new double[ShapeTable.JET], new double[ShapeTable.JET]);
    }
}
