package org.worldtube.app.casefile;

import java.util.List;
import org.worldtube.app.casefile.field.CoefficientKeys;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/** {@code [region.NAME]}: the coefficients of a group of cells. */
final class RegionSection {
    private RegionSection() {}

    static void read(Section root, Species species, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        List<String> valid = mesh.regionNames();
        Section section = root.openSection("region")
                .matching(valid, (name, _value) -> unknown(name, valid) + domain.namingAdvice());
        for (String name : section.names()) {
            Section region = section.section(name, Coefficient.keys());
            problem.region(name, own -> CoefficientKeys.read(region, domain.fields(), own));
            Problem soFar = problem.build();
            for (int index = 0; index < mesh.regions().size(); index++) {
                int cells = index;
                section.withContext(name, () -> soFar.in(mesh, cells));
            }
        }
        if (Manufactured.isAskedFor(root)) {
            problem.source(Manufactured.regionalSource(root, species, section, domain.fields()));
        }
    }

    private static String unknown(String name, List<String> valid) {
        return valid.isEmpty()
                ? "the domain has no regions; take a mesh file whose cells are in groups, or write the"
                        + " coefficient with if(...)"
                : Spelling.unknown("region", name, valid);
    }
}
