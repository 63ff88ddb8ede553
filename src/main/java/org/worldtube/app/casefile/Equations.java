package org.worldtube.app.casefile;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.fem.Problem;

/** The problem of each species, as far as the case has been read. */
final class Equations {
    private final List<Species> species;
    private final List<Problem.Builder> builders;

    Equations(Section root, CaseFields fields) {
        species = Species.all(root);
        Section problem = root.section("problem", ProblemSection.KEYS);
        builders = species.stream()
                .map(own -> ProblemSection.read(problem, own, fields))
                .toList();
    }

    void forEach(BiConsumer<Species, Problem.Builder> reader) {
        IntStream.range(0, builders.size()).forEach(index -> reader.accept(species.get(index), builders.get(index)));
    }

    List<Problem.Builder> builders() {
        return builders;
    }

    Problem build() {
        return Problem.ofSpecies(
                species.stream().map(Species::name).toList(),
                builders.stream().map(Problem.Builder::build).toList());
    }
}
