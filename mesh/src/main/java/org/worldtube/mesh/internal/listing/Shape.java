package org.worldtube.mesh.internal.listing;

/** The kinds of element that mesh files hold. */
public enum Shape {
    POINT(0, "points"),
    LINE(1, "lines"),
    TRIANGLE(2, "triangles"),
    TETRAHEDRON(3, "tetrahedra"),
    QUADRILATERAL(2, "quadrilaterals"),
    POLYGON(2, "polygons"),
    HEXAHEDRON(3, "hexahedra"),
    PRISM(3, "prisms"),
    PYRAMID(3, "pyramids"),
    POLYHEDRON(3, "polyhedra");

    private final int dimension;
    private final String plural;

    Shape(int dimension, String plural) {
        this.dimension = dimension;
        this.plural = plural;
    }

    public int dimension() {
        return dimension;
    }

    public String plural() {
        return plural;
    }

    public boolean isSimplex() {
        return this == TRIANGLE || this == TETRAHEDRON || dimension < 2;
    }
}
