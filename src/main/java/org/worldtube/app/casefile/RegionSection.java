package org.worldtube.app.casefile;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.worldtube.app.casefile.field.CoefficientKeys;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** {@code [region.NAME]}: the coefficients of a group of cells. */
final class RegionSection {
    private RegionSection() {}

    static void read(Section section, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        Set<String> given = new HashSet<>();
        for (String written : section.names()) {
            Optional<String> name = Spelling.match(written, mesh.regionNames());
            if (name.isEmpty()) {
                String cause = mesh.regionNames().isEmpty()
                        ? "the domain has no regions; take a mesh file whose cells are in groups, or write the"
                                + " coefficient with if(...)"
                        : Spelling.unknown("region", written, mesh.regionNames());
                throw section.error(written, cause + domain.namingAdvice());
            }
            if (!given.add(name.get())) {
                throw section.error(written, "is given twice");
            }
            Section region = section.section(written, name.get(), Coefficient.keys());
            problem.region(name.get(), own -> CoefficientKeys.read(region, domain.fields(), own));
            Problem soFar = problem.build();
            for (int index = 0; index < mesh.regions().size(); index++) {
                int cells = index;
                section.withContext(written, () -> soFar.in(mesh, cells));
            }
        }
    }
}
