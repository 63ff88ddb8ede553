package org.worldtube.app.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.worldtube.app.casefile.field.BalanceKey;
import org.worldtube.app.casefile.method.MethodSection;
import org.worldtube.app.casefile.method.SolverSection;
import org.worldtube.app.casefile.value.Entry;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Settings;
import org.worldtube.app.casefile.value.TomlTree;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.text.Places;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.method.Methods;
import org.worldtube.fem.system.Discretization;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;
import org.worldtube.post.diagnosis.Diagnosis;
import org.worldtube.support.TextFiles;

/** Reads the sections of a case file, each after those that it needs. */
public final class CaseReader {
    static final int MAX_BYTES = 128 * 1024;

    /** Too few to cost time, but enough that most bad data is refused before earlier results are replaced. */
    private static final int QUICK_SAMPLES = 1000;

    private static final String TINY_CASE = """
            # A comment.
            [problem]
            diffusion = 1e-5
            initial = "x^2"
            end_time = 1

            [domain]
            box = [[0, 1], [0, 0.5]]
            cells = [1, 1, 1]
            """;

    private CaseReader() {}

    /**
     * Reads a case, and makes its starting mesh.
     *
     * @param overrides {@code KEY=VALUE} settings that replace the file's
     * @throws BadInputException with the file, line, key and cause
     */
    public static Case read(Path file, List<String> overrides) {
        try {
            return read(file, TextFiles.read(file, MAX_BYTES), overrides);
        } catch (IOException failure) {
            throw new BadInputException(file + ": " + TextFiles.reason(failure), failure);
        }
    }

    /** Reads a tiny case, so that another core can load the parsers while the command line is still being read. */
    public static void warmUp() {
        read(Path.of("warm-up"), TINY_CASE, List.of("adapt.levels=0"));
    }

    /** One at a time: two threads that initialise the TOML parser's classes could wait for each other. */
    private static synchronized Case read(Path file, String text, List<String> overrides) {
        Entry document = TomlTree.parse(text, file.toString());
        for (String assignment : overrides) {
            TomlTree.override(document, assignment);
        }
        Settings settings = new Settings();
        // The domain needs the definitions that are numbers, and those that are measured need the domain.
        Section bare = root(document, new Definitions(Map.of()), settings);
        Section define = bare.openSection("define");
        List<String> species = Species.names(bare);
        DomainSection domain =
                new DomainSection(root(document, DefineSection.numbers(define, species), settings), file);
        return Places.retelling(
                domain.georeference(),
                () -> readRest(
                        file,
                        text,
                        overrides,
                        document,
                        settings,
                        DefineSection.read(define, domain.fields(), species),
                        domain));
    }

    private static Case readRest(
            Path file,
            String text,
            List<String> overrides,
            Entry document,
            Settings settings,
            Definitions definitions,
            DomainSection domain) {
        Section root = root(document, definitions, settings);
        Section problemSection = root.section("problem", ProblemSection.KEYS);
        Section methodSection = root.section("method", MethodSection.KEYS);
        Section outputSection = root.section("output", OutputSection.KEYS);
        Section adaptSection = root.section("adapt", AdaptSection.KEYS);

        Discretization discretization = MethodSection.read(methodSection);
        MethodSection.requireSupport(discretization, adaptSection, outputSection);
        AdaptSection adapt = AdaptSection.read(
                adaptSection,
                discretization,
                MethodSection.isBroken(methodSection) && !BoundarySection.isPeriodic(root, adaptSection),
                OutputSection.hasProbes(outputSection) || WellSection.anyPumps(root, domain.fields()));
        SolverSection solver = SolverSection.read(root.section("solver", SolverSection.KEYS), discretization);
        Method method = Methods.of(discretization, solver.solver());
        Equations equation = new Equations(root, domain.fields());
        if (Manufactured.isAskedFor(root)) {
            equation.forEach((species, builder) -> Manufactured.derive(root, species, domain.fields(), builder));
        }
        // Looks ahead at the fields, and leaves the settings alone.
        Section preview = root(document, definitions, new Settings());
        Problem bare = equation.build();
        List<String> notes = new ArrayList<>(
                bare.isSteady() ? SteadyCase.check(preview, domain.fields(), bare.isLinear()) : List.of());
        Setup setup = new Setup.Reader(root, domain, equation, method)
                .read(FieldKeys.forcing(preview, domain.fields()), adapt.mostStartingCells(discretization));
        Mesh mesh = setup.mesh();
        BalanceKey.apply(root, problemSection, domain.fields(), equation.builders(), mesh, notes::add);
        Problem problem = equation.build();
        notes.addAll(domain.notes(mesh));
        notes.addAll(domain.fields().finish(settings, mesh, problem));
        Output output = OutputSection.read(
                outputSection, mesh.bounds(), domain.georeference(), problem, WellSection.probes(root, mesh, domain));
        Units units = UnitsSection.read(
                root.section("units", UnitsSection.KEYS),
                domain.georeference().projection().isPresent(),
                problemSection.has("start"));
        Diagnosis.of(problem, mesh).checkData(Math.min(QUICK_SAMPLES, mesh.cellCount()));
        requireSolvable(discretization, problem, mesh, root);
        domain.noteChecksums();
        return new Case(
                file,
                text,
                List.copyOf(overrides),
                problem,
                mesh,
                setup.slabs(),
                domain.georeference(),
                discretization,
                method,
                adapt.marking(),
                adapt.followsAnswers(),
                adapt.stopping(),
                solver.accuracy(),
                solver.monitor(),
                output,
                units,
                settings.all(),
                settings.defining(),
                domain.files(),
                domain.fields().measured(),
                List.copyOf(notes));
    }

    private static void requireSolvable(Discretization discretization, Problem problem, Mesh mesh, Section root) {
        Section method = root.section("method", MethodSection.KEYS);
        Supplier<Discretization> checked = () -> {
            discretization.check(problem, mesh);
            return discretization;
        };
        // The default space has every term, and refuses only a steady problem that has no one solution.
        if (problem.isSteady() && MethodSection.isBroken(method)) {
            root.section("problem", ProblemSection.KEYS).withContext("steady", checked);
        } else {
            method.withContext("space", checked);
        }
    }

    private static Section root(Entry document, Definitions definitions, Settings settings) {
        return Section.of(new Value("", document, definitions), Settings.SECTIONS, settings);
    }
}
