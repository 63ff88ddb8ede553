package org.worldtube.app.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.worldtube.adapt.Check;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.CaseReader;

/** What a run says of its error, its prospects and its walls. */
class StoppingStatusTest extends InScratchFolder {
    StoppingStatusTest() {
        super(Runs.PULSE);
    }

    /** At level 2 the error is 0.149, and the estimate is below 0.13. */
    @Test
    void onlyACheckedErrorMeetsAToleranceUnlessTheCheckIsOff() {
        Runs.run(file, out, "adapt.tolerance=0.13")
                .expect(3, "case: the checked error 0.", "is not below the tolerance 0.13");
        Runs.run(file, out, "adapt.tolerance=0.13", "adapt.check=none")
                .expect(0, "case: the unchecked estimate 0.1", "meets the tolerance 0.13");
    }

    @Test
    void stretchedCellsMeetAToleranceToo() throws IOException {
        Runs.run(file, out, "adapt.strategy=anisotropic", "adapt.levels=", "adapt.tolerance=0.1")
                .expect(0, "meets the tolerance 0.1");
        List<String> rows = Runs.table(out);
        assertTrue(Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[5]) < 0.2, rows.toString());
    }

    @Test
    void everyLevelIsCheckedOnRequest() throws IOException {
        Runs.run(file, out, "adapt.check=all").expect(0, "ends with the checked error");
        for (Level level : CaseReader.read(file, List.of("adapt.check=all")).study()) {
            assertEquals(
                    0,
                    Math.log(level.row().checked().orElseThrow()
                            / level.row().error().orElseThrow()),
                    Math.log(2));
        }
        Runs.run(file, out).expect(0, "ends with the unchecked estimate");
    }

    @Test
    void dataThatNoSampleMeetsIsNotTakenForZero() {
        Runs.Result result = Runs.run(
                file,
                out,
                "problem.initial=0",
                "problem.exact=",
                "problem.source=abs(t - 0.3712) < 1e-14",
                "domain.cells=[1,1,1]",
                "adapt.levels=0",
                "adapt.tolerance=0.1");
        assertFalse(result.expect(3, "level 0 is 0 everywhere").errors().contains("Infinity"), result.errors());
    }

    @Test
    void aCheckThatWasCarriedForwardIsCalledSo() {
        Case study = CaseReader.read(file, List.of("adapt.tolerance=0.01", "adapt.levels=1"));
        Level last = last(study, new ArrayList<>());
        StoppingStatus goal = new StoppingStatus(study.stopping());
        assertEquals(Optional.empty(), goal.note(last));
        Level carried = new Level(last.solution(), last.row(), Optional.of(new Check(0, 480, 0.5, 0.2, List.of())));
        assertTrue(goal.note(carried).orElseThrow().contains("that of level 0 is carried forward"));
        assertTrue(goal.outcome(carried).contains("(carried forward from level 0)"));
    }

    @Test
    void aToleranceOutOfReachIsToldOnceWithWhatToChange() {
        List<String> settings = List.of("adapt.tolerance=1e-3", "adapt.strategy=uniform", "adapt.levels=1");
        Case study = CaseReader.read(file, settings);
        List<Row> rows = new ArrayList<>();
        Level last = last(study, rows);

        CostPrediction small = new CostPrediction(study, 1e8);
        String warning = small.after(rows, last).orElseThrow();
        assertTrue(
                warning.matches(
                        "warning: .*0.001 will need.*heap has 0.1 GB.*anisotropic.*adapt.tolerance = 0.*-Xmx.*"),
                warning);
        assertEquals(Optional.empty(), small.after(rows, last));
        CostPrediction vast = new CostPrediction(study, 1e30);
        assertTrue(vast.after(rows, last).orElseThrow().startsWith("note: the tolerance 0.001 will need about"));
        assertEquals(Optional.empty(), vast.after(rows, last));
        String limited = new CostPrediction(
                        CaseReader.read(file, List.of("adapt.tolerance=1e-3", "adapt.max_dofs=9000")), 1e30)
                .after(rows, last)
                .orElseThrow();
        assertTrue(limited.contains("raise adapt.max_dofs"), limited);
        assertFalse(limited.contains("heap"), limited);
    }

    @Test
    void checkAndRunWarnOfAForgottenOutlet() {
        Runs.run(file, out, "boundary.top.flux=0", "adapt.levels=0").expect(0, "warning: the wind blows into", "'top'");
        Runs.execute("check", file.toString(), "--set", "boundary.top.flux=0").expect(0, "sealed wall 'top'");
    }

    @Test
    void theClosingLineTellsOfValuesThatTheDataRuleOut() {
        Runs.run(file, out, "define.pulse=x>0.5", "problem.velocity=0", "adapt.levels=0")
                .expect(0, "adapt.levels; phi is 0.", "below the least value that its data allow, 0, at x = ");
    }

    private static Level last(Case study, List<Row> rows) {
        List<Level> levels = new ArrayList<>();
        study.study().forEach(levels::add);
        levels.forEach(level -> rows.add(level.row()));
        return levels.get(levels.size() - 1);
    }
}
