package org.worldtube.app.casefile;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.worldtube.adapt.Marking;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.Study;
import org.worldtube.app.casefile.method.MethodSection;
import org.worldtube.app.casefile.value.Settings;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.output.Questions;

/**
 * A case file, read and checked.
 *
 * @param text the file's content
 * @param overrides the {@code KEY=VALUE} settings of the command line
 * @param mesh the starting mesh, over the whole time
 * @param marking empty if each level is a new mesh of stretched cells
 * @param followsAnswers whether the probes' answers steer the mesh
 * @param accuracy empty if the study chooses it for each level
 * @param monitor whether to write the residuals of each solve
 * @param settings every dotted key in effect, defaults included, with its value as text, in the order to show them
 * @param definingSettings those of the problem, the mesh and the method that the user wrote
 * @param domainFiles the files that the domain was read from
 * @param measured the components of each definition, wall value and rate that a file gives, by its key
 * @param notes what the user should know about how those were understood
 */
public record Case(
        Path file,
        String text,
        List<String> overrides,
        Problem problem,
        Mesh mesh,
        Slabs slabs,
        Georeference georeference,
        Discretization discretization,
        Method method,
        Optional<Marking> marking,
        boolean followsAnswers,
        Stopping stopping,
        Optional<Accuracy> accuracy,
        boolean monitor,
        Output output,
        Units units,
        Map<String, String> settings,
        Map<String, String> definingSettings,
        List<Path> domainFiles,
        Map<String, List<Field>> measured,
        List<String> notes) {

    /** The file's name without its extension. */
    public String name() {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** The same with the problem of another of its species, to show that one. */
    public Case of(Problem species) {
        return new Case(
                file,
                text,
                overrides,
                species,
                mesh,
                slabs,
                georeference,
                discretization,
                method,
                marking,
                followsAnswers,
                stopping,
                accuracy,
                monitor,
                output,
                units,
                settings,
                definingSettings,
                domainFiles,
                measured,
                notes);
    }

    public boolean isInBrokenSpace() {
        return MethodSection.BROKEN.equals(settings.get("method.space"));
    }

    /** What makes this another study than the one that stored these {@link #settings} and {@link #definingSettings}. */
    public List<String> changesSince(Map<String, String> stored, Map<String, String> storedDefining) {
        return Settings.changes(stored, storedDefining.keySet(), settings, definingSettings.keySet());
    }

    /** Whether {@link #changesSince} cannot tell if the shore has changed. */
    public boolean cannotCompareShoreWith(Map<String, String> stored) {
        return Settings.lacksShoreChecksum(stored, settings);
    }

    /** Like {@link #changesSince}, for any key that bears on the levels, of the solver and the adaptivity too. */
    public List<String> differencesFrom(Map<String, String> stored) {
        return Settings.differences(stored, settings, definingSettings.keySet());
    }

    public Study study() {
        return study(output.questions());
    }

    /** The same with other places for its probes. */
    public Study study(Questions questions) {
        Study study = Study.of(problem, mesh)
                .slabs(slabs)
                .method(method)
                .until(stopping.rule())
                .checking(stopping.checking());

        study = marking.isPresent() ? study.marking(marking.get()) : study.anisotropic();
        study = followsAnswers ? study.goal(questions.goal()) : study;
        return accuracy.isPresent() ? study.accuracy(accuracy.get()) : study;
    }
}
