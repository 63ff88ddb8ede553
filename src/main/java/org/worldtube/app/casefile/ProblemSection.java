package org.worldtube.app.casefile;

import java.util.List;
import java.util.stream.Stream;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Problem;

/** {@code [problem]}: the equation's data. The domain reads {@code end_time}, since a 3D mesh brings its own. */
final class ProblemSection {
    static final List<String> KEYS = Stream.concat(
                    Coefficient.keys().stream(), Stream.of("exact", "start", "end_time", "form", "steady"))
            .toList();

    private ProblemSection() {}

    /** All of the problem but its regions, releases and walls. */
    static Problem.Builder read(Section section, DomainSection domain) {
        Problem.Builder problem = Problem.builder();
        CoefficientKeys.noteDefaults(section);
        CoefficientKeys.read(section, domain, problem);
        if (section.has("exact")) {
            problem.exact(domain.field(section.required("exact"), Value.ANY_SIGN));
        }
        if (section.choice("form", "conservative", "advective").equals("advective")) {
            problem.form(Problem.Form.ADVECTIVE);
        }
        return section.flag("steady", false) ? problem.steady() : problem;
    }
}
