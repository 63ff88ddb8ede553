package org.worldtube.fem.internal.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.support.internal.Lazy;

/** Bases on one grid, whose unknowns follow each other. In a cell, so do the nodal values of their components. */
public final class ProductBasis {
    private final List<Basis> factors;
    private final List<LagrangeElement> elements = new ArrayList<>();
    private final int[] offsets;
    private final int[] firstNodes;
    private final Lazy<DofMap> dofs;

    public ProductBasis(List<Basis> factors) {
        this.factors = factors;
        offsets = new int[factors.size() + 1];
        for (int index = 0; index < factors.size(); index++) {
            Basis factor = factors.get(index);
            offsets[index + 1] = Math.addExact(offsets[index], factor.dofs().size());
            elements.addAll(
                    Collections.nCopies(factor.components(), factor.nodal().element()));
        }
        firstNodes = new int[elements.size() + 1];
        for (int component = 0; component < elements.size(); component++) {
            firstNodes[component + 1] =
                    firstNodes[component] + elements.get(component).size();
        }
        DofMap[] maps = factors.stream().map(Basis::dofs).toArray(DofMap[]::new);
        dofs = new Lazy<>(
                () -> maps.length == 1 ? maps[0] : DofMap.joined(grid().mesh().cellCount(), maps));
    }

    public Grid grid() {
        return factors.get(0).nodal().grid();
    }

    public List<Basis> factors() {
        return factors;
    }

    /** Where a factor's unknowns begin, or after the last, how many there are. */
    public int offset(int factor) {
        return offsets[factor];
    }

    public int size() {
        return offsets[factors.size()];
    }

    public DofMap dofs() {
        return dofs.get();
    }

    public int components() {
        return elements.size();
    }

    public LagrangeElement element(int component) {
        return elements.get(component);
    }

    /** The highest of the components. */
    public int degree() {
        return elements.stream().mapToInt(LagrangeElement::degree).max().orElseThrow();
    }

    /** Where a component's nodal values begin among those of a cell. */
    public int firstNode(int component) {
        return firstNodes[component];
    }

    /** The nodal values of a cell. */
    public int nodes() {
        return firstNodes[elements.size()];
    }

    /** Whether they are its unknowns. */
    public boolean isNodal() {
        return factors.size() == elements.size();
    }

    /** From a row-major matrix with a row for each of a cell's nodal values, makes the transpose of that with a row for each unknown. */
    public double[] restrictAndTranspose(int cell, CellGeometry geometry, double[] matrix) {
        int width = matrix.length / nodes();
        int perCell = dofs().perCell();
        double[] result = new double[width * perCell];
        int row = 0;
        int first = 0;
        for (Basis factor : factors) {
            LagrangeElement element = factor.nodal().element();
            double[][] shapes = new double[factor.components()][factor.dofs().perCell()];
            for (int node = 0; node < element.size(); node++) {
                if (factor.flux() == null) {
                    Arrays.fill(shapes[0], 0);
                    shapes[0][node] = 1;
                } else {
                    factor.fluxShapes(cell, geometry, element.barycentric(node), shapes);
                }
                for (int axis = 0; axis < shapes.length; axis++) {
                    int source = (row + axis * element.size() + node) * width;
                    for (int shape = 0; shape < shapes[axis].length; shape++) {
                        for (int column = 0; shapes[axis][shape] != 0 && column < width; column++) {
                            result[column * perCell + first + shape] += shapes[axis][shape] * matrix[source + column];
                        }
                    }
                }
            }
            row += shapes.length * element.size();
            first += factor.dofs().perCell();
        }
        return result;
    }
}
