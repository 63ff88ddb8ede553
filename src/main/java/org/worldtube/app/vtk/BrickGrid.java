package org.worldtube.app.vtk;

import java.util.OptionalDouble;

/** All bricks of a tensor-product solution as hexahedra, or their cut at one time as quadrilaterals. */
final class BrickGrid implements Grid {
    private final BrickLattice lattice;
    private final OptionalDouble time;
    private final CellShape shape;
    private final int pointsX;
    private final int pointsY;
    private final int layers;
    private final int firstBrick;

    BrickGrid(BrickLattice lattice, OptionalDouble time) {
        this.lattice = lattice;
        this.time = time;
        int degree = lattice.solution().degree();
        shape = time.isPresent() ? CellShape.quadrilateral(degree) : CellShape.hexahedron(degree);
        pointsX = degree * lattice.count(0) + 1;
        pointsY = degree * lattice.count(1) + 1;
        layers = time.isPresent() ? 0 : lattice.count(2);
        firstBrick =
                time.isPresent() ? lattice.layerOf(2, time.getAsDouble()) * lattice.count(0) * lattice.count(1) : 0;
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int pointCount() {
        return Math.multiplyExact(pointsX * pointsY, shape.degree() * layers + 1);
    }

    @Override
    public int cellCount() {
        return lattice.count(0) * lattice.count(1) * Math.max(1, layers);
    }

    @Override
    public void locate(int point, double[] coordinates) {
        coordinates[0] = lattice.coordinate(0, point % pointsX);
        coordinates[1] = lattice.coordinate(1, point / pointsX % pointsY);
        coordinates[2] = time.isPresent() ? 0 : lattice.coordinate(2, point / pointsX / pointsY);
    }

    @Override
    public double phi(int point) {
        double[] place = new double[3];
        locate(point, place);
        return lattice.solution().at(place[0], place[1], time.orElse(place[2]));
    }

    @Override
    public int point(int cell, int node) {
        int[] steps = shape.nodes().get(node);
        int row = cell / lattice.count(0);
        int x = shape.degree() * (cell % lattice.count(0)) + steps[0];
        int y = shape.degree() * (row % lattice.count(1)) + steps[1];
        int t = shape.degree() * (row / lattice.count(1)) + steps[2];
        return (t * pointsY + y) * pointsX + x;
    }

    @Override
    public double functional(int cell) {
        return lattice.functional(firstBrick + cell);
    }

    @Override
    public void flux(int cell, double[] flux) {
        lattice.meanFlux(firstBrick + cell, flux);
    }
}
