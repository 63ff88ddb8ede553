package org.worldtube.fem.internal.form;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.sparse.DofMap;

/** The unknowns of the rows or the columns of a {@link PointBlock}. A place is an unknown's entry in the lists of all cells. */
sealed interface PointBasis {
    int size();

    /** The first place of a cell. */
    int start(int cell);

    int dof(int place);

    IntStream places(int dof);

    int cell(int place);

    /** Writes its up to four values at a point, from a cell's unknowns. */
    void evaluate(PointTerms terms, int point, double[] local, double[] values);

    /** Adds the transpose of that for all of the points. There are four values for each point of the rule. */
    void spread(PointTerms terms, double[] values, double[] local);

    /** A vector by places, of which {@link #sum} adds to {@code result} all that is added to it. */
    double[] byPlace(double[] result);

    void sum(double[] byPlace, double[] result);

    /** σ, whose unknowns are its values. No cells share one. */
    record Values(int[] starts) implements PointBasis {
        @Override
        public int size() {
            return starts[starts.length - 1];
        }

        @Override
        public int start(int cell) {
            return starts[cell];
        }

        @Override
        public int dof(int place) {
            return place;
        }

        @Override
        public IntStream places(int dof) {
            return IntStream.of(dof);
        }

        @Override
        public int cell(int place) {
            int found = Arrays.binarySearch(starts, place);
            return found >= 0 ? found : -found - 2;
        }

        @Override
        public void evaluate(PointTerms terms, int point, double[] local, double[] values) {
            for (int part = 0; part < terms.sigmas(); part++) {
                values[part] = local[terms.firstSigma() + (point - terms.from()) * terms.sigmas() + part];
            }
        }

        @Override
        public void spread(PointTerms terms, double[] values, double[] local) {
            for (int point = terms.from(), dof = terms.firstSigma(); point < terms.to(); point++) {
                for (int part = 0; part < terms.sigmas(); part++) {
                    local[dof++] += values[ShapeTable.JET * point + part];
                }
            }
        }

        @Override
        public double[] byPlace(double[] result) {
            return result;
        }

        @Override
        public void sum(double[] byPlace, double[] result) {}
    }

    /** λ or φ, whose values at a point are a jet. */
    record Nodal(DofMap dofs, ShapeTable inside, ShapeTable[] onFaces) implements PointBasis {
        @Override
        public int size() {
            return dofs.size();
        }

        @Override
        public int start(int cell) {
            return cell * dofs.perCell();
        }

        @Override
        public int dof(int place) {
            return dofs.dofs()[place];
        }

        @Override
        public IntStream places(int dof) {
            return Arrays.stream(dofs.uses(), dofs.starts()[dof], dofs.starts()[dof + 1]);
        }

        @Override
        public int cell(int place) {
            return place / dofs.perCell();
        }

        @Override
        public void evaluate(PointTerms terms, int point, double[] local, double[] values) {
            table(terms).evaluate(point, local, values);
        }

        @Override
        public void spread(PointTerms terms, double[] values, double[] local) {
            table(terms).addApplied(terms.from(), terms.to(), values, local);
        }

        @Override
        public double[] byPlace(double[] result) {
            return new double[dofs.dofs().length];
        }

        @Override
        public void sum(double[] byPlace, double[] result) {
            dofs.sum(byPlace, result);
        }

        private ShapeTable table(PointTerms terms) {
            return terms.face() == PointTerms.INSIDE ? inside : onFaces[terms.face()];
        }
    }
}
