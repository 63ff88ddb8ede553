package org.worldtube.fem.toolkit;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.worldtube.fem.Field;
import org.worldtube.fem.internal.basis.Rules;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Quadrature;
import org.worldtube.fem.internal.element.Scales;
import org.worldtube.fem.internal.element.ShapeTable;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.mesh.BadInputException;

/** Where a form is evaluated. It holds only during that call. */
public final class Point {
    /** More fields or functions than this are ones that a form makes anew in each call. */
    private static final int REMEMBERED = 32;

    /** What a form has read, from the least to the most. */
    enum Dependence {
        NONE,
        CELL,
        POSITION
    }

    private final Space space;
    private final Measure.Kind kind;
    private final Rules rules;
    /** Of the inside and the outside. */
    private final CellGeometry[] geometries = new CellGeometry[2];

    private final int[] cells = {-1, -1};
    private final int[] placements = {Rules.CELL, Rules.CELL};
    private final double[] position = new double[3];
    private final double[] normal = new double[3];
    private final Field[] fields = new Field[REMEMBERED];
    private final double[] samples = new double[REMEMBERED];
    private final Evaluation[] functions = new Evaluation[REMEMBERED];
    private Quadrature rule;
    private Dependence dependence = Dependence.NONE;
    private int place;
    private int face = -1;
    private int point;
    private int sampled;
    private int known;
    private boolean isLocated;
    private double diameter;

    Point(Space space, Measure.Kind kind, Rules rules) {
        this.space = space;
        this.kind = kind;
        this.rules = rules;
        rule = rules.table(0, Rules.CELL).rule();
        Arrays.setAll(geometries, _side -> new CellGeometry(space.grid(), Scales.NONE));
    }

    public double x() {
        return coordinate(0);
    }

    public double y() {
        return coordinate(1);
    }

    /** The third coordinate; on triangles, the mesh's first time. */
    public double z() {
        return coordinate(2);
    }

    /** The same as {@link #z}. */
    public double t() {
        return coordinate(2);
    }

    /** The longest edge of the cell, or of the facet. */
    public double h() {
        depend(Dependence.CELL);
        if (diameter == 0) {
            diameter = geometries[0].diameter(face);
        }
        return diameter;
    }

    /** A component of the unit normal, which leaves the domain on a wall, and the {@link Jet#inside} on a facet. */
    public double normal(int axis) {
        if (kind == Measure.Kind.CELLS) {
            throw new BadInputException("there is a normal only on facets and walls");
        }
        depend(Dependence.CELL);
        return normal[Space.checked("axis", axis, 3)];
    }

    /** The cell of the mesh: on a facet the inside one, and for a triangle one of the three above it. */
    public int cell() {
        depend(Dependence.CELL);
        return space.grid().cellOf(cells[0]);
    }

    /** A field's value. It is sampled once a point, though a form is called there many times. */
    public double of(Field field) {
        for (int index = 0; index < sampled; index++) {
            if (fields[index].equals(field)) {
                return samples[index];
            }
        }
        if (field instanceof FeFunction function && sides() == 1 && space.hasSameCells(function.space())) {
            return of(function).value();
        }
        OptionalDouble constant = field.constant();
        double value = constant.isPresent() ? constant.getAsDouble() : field.at(x(), y(), z());
        if (sampled < REMEMBERED) {
            fields[sampled] = field;
            samples[sampled++] = value;
        }
        return value;
    }

    /** The jet of a function on the same mesh, which takes no search. */
    public Jet of(FeFunction function) {
        for (int index = 0; index < known; index++) {
            if (functions[index].function.equals(function)) {
                return functions[index].jet();
            }
        }
        space.requireSameCells(function.space());
        known %= REMEMBERED;
        functions[known] = new Evaluation(function);
        return functions[known++].jet();
    }

    /** Moves to the first point of a place of {@link Measure#on}, and returns the side that its cell is on. */
    int moveTo(int next) {
        place = next;
        int twin = kind == Measure.Kind.FACETS ? space.twins()[place] : place;
        int inside = Math.min(place, twin);
        for (int side = 0; side < sides(); side++) {
            int own = side == 0 ? inside : Math.max(place, twin);
            if (cells[side] != own / 4) {
                cells[side] = own / 4;
                geometries[side].moveTo(own / 4);
            }
            placements[side] = kind == Measure.Kind.CELLS
                    ? Rules.CELL
                    : rules.placement(space.grid().mesh(), own / 4, own % 4);
        }
        if (kind != Measure.Kind.CELLS) {
            face = inside % 4;
            rule = table(0, 0).rule();
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] = geometries[0].normal(face, axis);
            }
        }
        diameter = 0;
        select(0);
        return place == inside ? 0 : 1;
    }

    /** Moves to another point of the rule. */
    void select(int index) {
        point = index;
        sampled = 0;
        isLocated = false;
        dependence = Dependence.NONE;
    }

    /** What has been read since the last move. */
    Dependence dependence() {
        return dependence;
    }

    Measure.Kind kind() {
        return kind;
    }

    int sides() {
        return kind == Measure.Kind.FACETS ? 2 : 1;
    }

    int cell(int side) {
        return cells[side];
    }

    CellGeometry geometry(int side) {
        return geometries[side];
    }

    ShapeTable table(int degree, int side) {
        return rules.table(degree, placements[side]);
    }

    Quadrature rule() {
        return rule;
    }

    /** The volume, area or length of the cell or facet. */
    double measure() {
        return face < 0 ? geometries[0].volume() : geometries[0].area(face);
    }

    /** The value, if it is finite. */
    double finite(double value) {
        if (!Double.isFinite(value)) {
            throw refusal("a form or a field is " + value, "must be finite");
        }
        return value;
    }

    BadInputException refusal(String fault, String need) {
        return new BadInputException(
                String.format(Locale.ROOT, "%s at (%g, %g, %g), but %s", fault, x(), y(), z(), need));
    }

    private double coordinate(int axis) {
        dependence = Dependence.POSITION;
        if (!isLocated) {
            isLocated = true;
            for (int each = 0; each < 3; each++) {
                position[each] = geometries[0].position(rule.points()[point], each);
            }
        }
        return position[axis];
    }

    private void depend(Dependence on) {
        dependence = dependence == Dependence.POSITION ? dependence : on;
    }

    /** One function's jet, which follows the point when it is asked for. */
    private final class Evaluation {
        private final FeFunction function;
        private final NodalField[] components;
        private final Jet jet;
        private final Dependence varies;
        /** For each component on each side. */
        private final double[][] nodal;

        private final ShapeTable[] tables;
        private final double[] alongEdges = new double[ShapeTable.JET];
        private int gathered = -1;
        private int evaluated;

        Evaluation(FeFunction function) {
            this.function = function;
            components = function.fields().toArray(NodalField[]::new);
            jet = new Jet(function.space(), Point.this, new boolean[ShapeTable.JET * components.length]);
            varies = function.space().basis().degree() == 0 ? Dependence.CELL : Dependence.POSITION;
            nodal = new double[sides() * components.length]
                    [function.space().basis().nodes()];
            tables = new ShapeTable[nodal.length];
        }

        Jet jet() {
            depend(varies);
            if (gathered != place || evaluated != point) {
                evaluate();
            }
            return jet;
        }

        private void evaluate() {
            double[] entries = jet.entries();
            for (int index = 0; index < nodal.length; index++) {
                int side = index < components.length ? 0 : 1;
                if (gathered != place) {
                    NodalField component = components[index - side * components.length];
                    component.gather(cells[side], nodal[index]);
                    tables[index] = table(component.space().element().degree(), side);
                }
                tables[index].evaluate(point, nodal[index], alongEdges);
                geometries[side].alongAxes(alongEdges, entries, ShapeTable.JET * index);
            }
            jet.combineSides();
            gathered = place;
            evaluated = point;
        }
    }
}
