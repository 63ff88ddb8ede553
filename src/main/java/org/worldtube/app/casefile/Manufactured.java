package org.worldtube.app.casefile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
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
import org.worldtube.fem.StateField;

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
    private static final String DIFFUSION_AND_DECAY =
            " - diff(depth*qx, x) - diff(depth*qy, y) + depth*(decay*phi - reaction)";

    private final Section problem;
    private final CaseFields fields;
    private final Value exact;
    private final Field phi;
    private final Species species;

    /** What takes the place of each species in the coefficients. */
    private final Map<String, InputField> solutions = new HashMap<>();

    private Manufactured(Section root, Species species, CaseFields fields) {
        this.species = species;
        problem = root.section("problem", ProblemSection.KEYS).unrecorded();
        this.fields = fields;
        exact = exactOf(species);
        phi = fields.field(exact, Value.ANY_SIGN);
        solutions.put(Definitions.solutionOf(StateField.OWN), fields.input(exact, phi));
        for (Species other : species.names().isEmpty() ? List.<Species>of() : Species.all(root)) {
            solutions.put(
                    Definitions.solutionOf(other.name()),
                    fields.input(exactOf(other), fields.field(exactOf(other), Value.ANY_SIGN)));
        }
    }

    private Value exactOf(Species own) {
        return own.value("exact", problem)
                .orElseThrow(() -> problem.error(
                        KEY,
                        "needs " + (own.names().isEmpty() ? "problem" : "species." + own.name())
                                + ".exact, the solution to derive the data from"));
    }

    static boolean isAskedFor(Section root) {
        return root.section("problem", ProblemSection.KEYS).flag(KEY, false);
    }

    /** Sets the source, the initial state and the default wall. */
    static void derive(Section root, Species species, CaseFields fields, Problem.Builder equation) {
        Section problem = root.section("problem", ProblemSection.KEYS);
        Manufactured solution = new Manufactured(root, species, fields);
        FieldKeys.values(root, DERIVED).stream().findFirst().ifPresent(given -> {
            throw given.error("cannot be given, since problem.manufactured derives it from problem.exact");
        });
        for (Section points : List.of(root.openSection("release"), root.openSection("well"))) {
            points.refuse(points.names(), "cannot be given, since problem.manufactured derives the whole source");
        }
        DERIVED.forEach(key -> problem.note(key, "derived from exact"));
        equation.source(solution.source(List.of()))
                .initial(solution.phi)
                .defaultBoundary(Condition.value(solution.phi));
    }

    /** The source for the coefficients of each set of regions that overlap. */
    static Field regionalSource(Section root, Species species, Section regions, CaseFields fields) {
        Manufactured solution = new Manufactured(root, species, fields);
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
    static Condition implied(Condition wall, Section root, Species species, CaseFields fields) {
        Manufactured solution = new Manufactured(root, species, fields);
        if (wall.kind() == Condition.Kind.INFLOW
                && Stream.concat(
                                Stream.of(solution.problem),
                                FieldKeys.named(root.openSection("region"), Coefficient.keys()).stream())
                        .map(section -> CoefficientKeys.inputs(section, fields))
                        .flatMap(inputs -> Stream.of(inputs.get("velocity_x"), inputs.get("velocity_y")))
                        .anyMatch(input -> input != null && input.components().get(0) instanceof StateField)) {
            throw solution.problem.error(
                    KEY, "cannot derive an inflow where the velocity depends on the solution; give that wall a value");
        }
        return wall.impliedBy(solution.phi, solution.slope("x"), solution.slope("y"));
    }

    private Field slope(String axis) {
        return evaluate("diff(phi, " + axis + ")", Map.of(), Map.of());
    }

    /** Where these regions overlap. */
    private Field source(List<Section> regions) {
        Map<String, InputField> coefficients = new HashMap<>(CoefficientKeys.defaults());
        coefficients.putAll(CoefficientKeys.inputs(problem, fields));
        coefficients.putAll(CoefficientKeys.inputs(species.own(), fields));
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
        inputs.putAll(solutions);
        Definitions scope = exact.definitions().apart(sources, inputs);
        return scope.field(new ExpressionText(formula, place), Value.ANY_SIGN);
    }
}
