package org.worldtube.app.casefile;

import java.util.List;
import java.util.stream.Stream;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.field.CoefficientKeys;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Problem;

/** {@code [problem]}: the equation's data. The domain reads {@code end_time}, since a 3D mesh brings its own. */
final class ProblemSection {
    static final List<String> KEYS = Stream.concat(
                    Coefficient.keys().stream(),
                    Stream.of("exact", Manufactured.KEY, "start", "end_time", "form", "steady"))
            .toList();

    private ProblemSection() {}

    /** All of the problem but its regions, releases and walls. */
    static Problem.Builder read(Section section, CaseFields fields) {
        Problem.Builder problem = Problem.builder();
        CoefficientKeys.noteDefaults(section);
        CoefficientKeys.read(section, fields, problem);
        if (section.has("exact")) {
            problem.exact(fields.field(section.required("exact"), Value.ANY_SIGN));
        }
        if (isAdvective(section)) {
            problem.form(Problem.Form.ADVECTIVE);
        }
        return section.flag("steady", false) ? problem.steady() : problem;
    }

    static boolean isAdvective(Section section) {
        return section.choice("form", "conservative", "advective").equals("advective");
    }
}
