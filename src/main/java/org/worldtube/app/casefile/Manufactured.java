package org.worldtube.app.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.field.CoefficientKeys;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.ExpressionText;
import org.worldtube.app.expression.InputField;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.RegionalField;

/** {@code problem.manufactured}: the method of manufactured solutions, which derives the data from {@code exact}. */
final class Manufactured {
    static final String KEY = "manufactured";

    private static final List<String> DERIVED = List.of("source", "initial");

    /** A condition that is constant costs nothing, and its other branch is not differentiated. */
    private static final Map<String, String> TERMS = Map.of(
            "speed",
            "hypot(velocity_x, velocity_y)",
            "dispersion",
            "dispersivity_along + dispersivity_across",
            "along",
            "if(dispersion == 0, 0, if(speed == 0, 0, (dispersivity_along - dispersivity_across)"
                    + " * (velocity_x*diff(phi, x) + velocity_y*diff(phi, y)) / speed))",
            "across",
            "if(dispersion == 0, 0, dispersivity_across*speed)",
            "qx",
            "(diffusion_xx + across)*diff(phi, x) + diffusion_xy*diff(phi, y)"
                    + " + if(dispersion == 0, 0, along*velocity_x)",
            "qy",
            "(diffusion_yy + across)*diff(phi, y) + diffusion_xy*diff(phi, x)"
                    + " + if(dispersion == 0, 0, along*velocity_y)");

    private static final String CONSERVATIVE =
            "diff(retardation*depth*phi, t) + diff(depth*velocity_x*phi, x) + diff(depth*velocity_y*phi, y)";
    private static final String ADVECTIVE =
            "depth*(retardation*diff(phi, t) + velocity_x*diff(phi, x) + velocity_y*diff(phi, y))";
    private static final String DIFFUSION_AND_DECAY = " - diff(depth*qx, x) - diff(depth*qy, y) + depth*decay*phi";

    private final Section problem;
    private final CaseFields fields;
    private final Value exact;
    private final Field phi;

    private Manufactured(Section root, CaseFields fields) {
        problem = root.section("problem", ProblemSection.KEYS).unrecorded();
        this.fields = fields;
        exact = problem.required("exact");
        phi = fields.field(exact, Value.ANY_SIGN);
    }

    static boolean isAskedFor(Section root) {
        return root.section("problem", ProblemSection.KEYS).flag(KEY, false);
    }

    /** Sets the source, the initial state and the default wall. */
    static void derive(Section root, CaseFields fields, Problem.Builder equation) {
        Section problem = root.section("problem", ProblemSection.KEYS);
        if (!problem.has("exact")) {
            throw problem.error(KEY, "needs problem.exact, the solution to derive the data from");
        }
        FieldKeys.values(root, DERIVED).stream().findFirst().ifPresent(given -> {
            throw given.error("cannot be given, since problem.manufactured derives it from problem.exact");
        });
        Section releases = root.openSection("release");
        releases.refuse(releases.names(), "cannot be given, since problem.manufactured derives the whole source");
        DERIVED.forEach(key -> problem.note(key, "derived from exact"));
        Manufactured solution = new Manufactured(root, fields);
        equation.source(solution.source(List.of()))
                .initial(solution.phi)
                .defaultBoundary(Condition.value(solution.phi));
    }

    /** The source for the coefficients of each set of regions that overlap. */
    static Field regionalSource(Section root, Section regions, CaseFields fields) {
        Manufactured solution = new Manufactured(root, fields);
        Map<List<String>, Field> sources = new ConcurrentHashMap<>();
        return new RegionalField(
                solution.source(List.of()),
                names -> sources.computeIfAbsent(
                        names,
                        _new -> solution.source(names.stream()
                                .map(name -> regions.section(name, Coefficient.keys()))
                                .toList())));
    }

    /** The same kind of condition, with the datum that the exact solution implies. */
    static Condition implied(Condition wall, Section root, CaseFields fields) {
        Manufactured solution = new Manufactured(root, fields);
        return wall.impliedBy(solution.phi, solution.slope("x"), solution.slope("y"));
    }

    private Field slope(String axis) {
        return evaluate("diff(phi, " + axis + ")", Map.of(), Map.of());
    }

    /** Where these regions overlap. */
    private Field source(List<Section> regions) {
        Map<String, InputField> coefficients = new HashMap<>(CoefficientKeys.defaults());
        coefficients.putAll(CoefficientKeys.inputs(problem, fields));
        regions.forEach(region -> coefficients.putAll(CoefficientKeys.inputs(region, fields)));
        return evaluate(
                (ProblemSection.isAdvective(problem) ? ADVECTIVE : CONSERVATIVE) + DIFFUSION_AND_DECAY,
                TERMS,
                coefficients);
    }

    private Field evaluate(String formula, Map<String, String> terms, Map<String, InputField> coefficients) {
        String place = problem.required(KEY).place();
        Map<String, ExpressionText> sources = new HashMap<>();
        terms.forEach((name, text) -> sources.put(name, new ExpressionText(text, place)));
        Map<String, InputField> inputs = new HashMap<>(coefficients);
        inputs.put("phi", fields.input(exact, phi));
        Definitions scope = exact.definitions().apart(sources, inputs);
        return scope.field(new ExpressionText(formula, place), Value.ANY_SIGN);
    }
}
