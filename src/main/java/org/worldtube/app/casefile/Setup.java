package org.worldtube.app.casefile;

import java.util.function.DoubleUnaryOperator;
import org.worldtube.adapt.Slabs;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.app.casefile.method.MethodSection;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Mesh;

/**
 * A case's starting mesh and time slabs, which complete its equation. They depend on each other: the mesh follows the velocity and the length
 * of a slab, and only a mesh tells where the regions and boundaries are that set those.
 */
record Setup(Mesh mesh, Slabs slabs) {
    /** The heap for each cell of a mesh that is only kept. */
    private static final double BYTES_PER_KEPT_CELL = 150;

    /** The sections that are still to be read, and the equation so far. */
    record Reader(Section root, DomainSection domain, Equations equation, Method method) {
        /** No default mesh has more than {@code mostCells} in all its slabs together. */
        Setup read(StartingMesh.Forcing forcing, double mostCells) {
            SlabChoice choice = new SlabChoice(
                    root.section("domain", DomainSection.KEYS),
                    problemSection(),
                    root.section("method", MethodSection.KEYS),
                    root.section("output", OutputSection.KEYS));
            StartingMesh defaults = StartingMesh.suitedTo(equation.build(), forcing, mostCells);
            Mesh whole = joined(meshWithRegions(defaults, cells -> bytesInSlabs(cells, choice.givenCount())));
            Problem problem = completedOn(whole);
            Slabs slabs = choice.choose(problem, whole, mostCells, domain.isExtruded());
            if (slabs.count() == 1 || choice.hasGivenLayers() || !domain.isExtruded()) {
                return new Setup(fitted(problem, whole), slabs);
            }
            Mesh mesh =
                    joined(domain.mesh(problemSection(), defaults.sampledOn(whole, problem, slabs), method::bytesFor));
            return new Setup(fitted(completedOn(mesh), mesh), slabs.withLayersOf(mesh));
        }

        /** Only one slab is solved at a time. */
        private double bytesInSlabs(double cells, int count) {
            return method.bytesFor(cells / count) + (count > 1 ? BYTES_PER_KEPT_CELL * cells : 0);
        }

        /** The paper's spaces need their bricks, and know no regions. */
        private Mesh fitted(Problem problem, Mesh mesh) {
            return MethodSection.isBroken(root.section("method", MethodSection.KEYS))
                    ? joined(StartingMesh.fittedToJumps(problem, mesh))
                    : mesh;
        }

        private Mesh joined(Mesh mesh) {
            return BoundarySection.joined(root, mesh, domain);
        }

        private Mesh meshWithRegions(StartingMesh defaults, DoubleUnaryOperator bytes) {
            if (root.openSection("region").names().isEmpty()) {
                return domain.mesh(problemSection(), defaults, bytes);
            }
            Mesh draft = domain.mesh(problemSection(), defaults.draft(), bytes);
            equation.forEach((species, builder) -> RegionSection.read(root, species, builder, draft, domain));
            return domain.mesh(
                    problemSection(),
                    defaults.sampledOn(draft, equation.build(), Slabs.equal(draft.bounds(), 1)),
                    bytes);
        }

        private Section problemSection() {
            return root.section("problem", ProblemSection.KEYS);
        }

        private Problem completedOn(Mesh mesh) {
            equation.forEach((species, builder) -> {
                ReleaseSection.read(root.openSection("release"), species, builder, mesh, domain);
                WellSection.read(root, species, builder, mesh, domain);
                BoundarySection.read(root, species, builder, mesh, domain);
            });
            return equation.build();
        }
    }
}
