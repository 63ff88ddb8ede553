package org.worldtube.app.casefile;

import java.util.List;
import java.util.stream.Stream;
import org.worldtube.app.casefile.field.BalanceKey;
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
                    Stream.of("exact", Manufactured.KEY, "start", "end_time", "form", "steady", "mean", BalanceKey.KEY))
            .toList();

    private ProblemSection() {}

    /** All of a species' problem but its regions, releases, wells and walls. */
    static Problem.Builder read(Section section, Species species, CaseFields fields) {
        Problem.Builder problem = Problem.builder();
        CoefficientKeys.noteDefaults(section);
        CoefficientKeys.read(section, fields, problem);
        CoefficientKeys.read(species.own(), fields, problem);
        species.value("exact", section).ifPresent(exact -> problem.exact(fields.field(exact, Value.ANY_SIGN)));
        species.value("mean", section).ifPresent(mean -> {
            if (!section.flag("steady", false)) {
                throw mean.error("is for a steady problem; in time, the initial state sets the level of phi");
            }
            problem.mean(mean.number());
        });
        if (isAdvective(section)) {
            problem.form(Problem.Form.ADVECTIVE);
        }
        return section.flag("steady", false) ? problem.steady() : problem;
    }

    static boolean isAdvective(Section section) {
        return section.choice("form", "conservative", "advective").equals("advective");
    }
}
