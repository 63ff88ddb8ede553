package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Well;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.PointLocator;
import org.worldtube.output.Probe;

/** {@code [well.NAME]}: water that is pumped or injected at a point. */
final class WellSection {
    static final List<String> KEYS = List.of("at", "radius", "rate", "concentration", "flow");

    /** The flow of each is summed at every point. */
    private static final int MAX_WELLS = 100;

    private WellSection() {}

    static void read(Section root, Species species, Problem.Builder problem, Mesh mesh, DomainSection domain) {
        Map<String, Section> wells = wells(root);
        if (wells.isEmpty()) {
            return;
        }
        PointLocator locator = PointLocator.of(mesh);
        wells.forEach((name, section) -> {
            Value place = section.required("at");
            double[] point = ReleaseSection.requireInside(
                    place, place.point(domain.georeference()), mesh.bounds().minT(), locator);
            Well well = Well.of(
                            point[0],
                            point[1],
                            ReleaseSection.radius(section, mesh, domain),
                            ReleaseSection.inTime(section.required("rate"), domain.fields()))
                    .injecting(ReleaseSection.inTime(
                            species.part(section.valueOr("concentration", 0.0)), domain.fields()));
            if (section.flag("flow", false) && mesh.isPeriodic()) {
                throw section.error("flow", "a well's radial flow is not periodic; give the whole velocity");
            }
            problem.well(name, section.flag("flow", false) ? well.withFlow() : well);
        });
    }

    static boolean anyPumps(Section root, CaseFields fields) {
        return wells(root.unrecorded()).values().stream().anyMatch(well -> pumps(well, fields));
    }

    /** One for the water of each well that may pump. */
    static List<Probe> probes(Section root, Mesh mesh, DomainSection domain) {
        List<Probe> probes = new ArrayList<>();
        wells(root).forEach((name, well) -> {
            if (pumps(well, domain.fields())) {
                double[] point = well.required("at").point(domain.georeference());
                probes.add(new Probe(name, point[0], point[1], ReleaseSection.radius(well, mesh, domain)));
            }
        });
        return probes;
    }

    static Map<String, Section> wells(Section root) {
        Section section = root.openSection("well");
        if (section.names().size() > MAX_WELLS) {
            throw section.error(section.names().get(MAX_WELLS), "is past the limit of " + MAX_WELLS + " wells");
        }
        Map<String, Section> wells = new LinkedHashMap<>();
        section.names().forEach(name -> wells.put(name, section.section(name, KEYS)));
        return wells;
    }

    private static boolean pumps(Section well, CaseFields fields) {
        return ReleaseSection.inTime(well.required("rate"), fields).constant().orElse(1) > 0;
    }
}
