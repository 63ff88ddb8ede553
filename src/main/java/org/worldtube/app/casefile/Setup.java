package org.worldtube.app.casefile;

import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.Interfaces;
import org.worldtube.adapt.Slabs;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Method;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.mesh.Mesh;

/**
 * A case's problem, starting mesh and time slabs, which depend on each other: the mesh follows the wind and the length of
 * a slab, and only a mesh tells where the regions and walls are that set those.
 */
record Setup(Problem problem, Mesh mesh, Slabs slabs) {
    /** The heap for each cell of a mesh that is only kept. */
    private static final double BYTES_PER_KEPT_CELL = 150;

    /** Only one slab is solved at a time. */
    private record InSlabs(Method method, int count) implements Method {
        @Override
        public Solution solve(Problem problem, Mesh mesh, @Nullable Solution previous, Accuracy accuracy) {
            return method.solve(problem, mesh, previous, accuracy);
        }

        @Override
        public double bytesFor(double cells) {
            return method.bytesFor(cells / count) + (count > 1 ? BYTES_PER_KEPT_CELL * cells : 0);
        }
    }

    /** The sections that are still to be read, and the equation so far. */
    record Reader(Section root, DomainSection domain, Problem.Builder equation, Method method) {
        /** No default mesh has more than {@code mostCells} in all its slabs together. */
        Setup read(Forcing forcing, double mostCells) {
            SlabChoice choice = new SlabChoice(
                    root.section("domain", DomainSection.KEYS),
                    problemSection(),
                    root.section("method", MethodSection.KEYS),
                    root.section("output", OutputSection.KEYS));
            Problem bare = equation.build();
            Mesh whole =
                    meshWithRegions(new Resolution(bare, forcing, mostCells), new InSlabs(method, choice.givenCount()));
            Problem problem = completedOn(whole);
            Slabs slabs = choice.choose(problem, whole, mostCells, domain.isExtruded());
            if (slabs.count() == 1 || choice.hasGivenLayers() || !domain.isExtruded()) {
                return new Setup(problem, fitted(problem, whole), slabs);
            }
            Transport inOneSlab = Transport.in(whole, problem)
                    .during(slabs.typicalDuration() / whole.bounds().duration());
            Mesh mesh = domain.mesh(
                    problemSection(), new Resolution(bare, forcing, mostCells / slabs.count()).with(inOneSlab), method);
            Problem completed = completedOn(mesh);
            return new Setup(completed, fitted(completed, mesh), slabs.withLayersEach(SlabChoice.layersOf(mesh)));
        }

        /** The paper's spaces need their bricks, and know no regions. */
        private Mesh fitted(Problem problem, Mesh mesh) {
            return MethodSection.isBroken(root.section("method", MethodSection.KEYS))
                    ? Interfaces.fitted(problem, mesh)
                    : mesh;
        }

        private Mesh meshWithRegions(Resolution resolution, Method solving) {
            Section regions = root.openSection("region");
            if (regions.names().isEmpty()) {
                return domain.mesh(problemSection(), resolution, solving);
            }
            Mesh draft = domain.mesh(problemSection(), resolution.with(Transport.NONE), solving);
            RegionSection.read(regions, equation, draft, domain);
            return domain.mesh(problemSection(), resolution.with(Transport.in(draft, equation.build())), solving);
        }

        private Problem completedOn(Mesh mesh) {
            ReleaseSection.read(root.openSection("release"), equation, mesh, domain);
            return BoundarySection.read(root.openSection("boundary"), equation, mesh, domain);
        }

        private Section problemSection() {
            return root.section("problem", ProblemSection.KEYS);
        }
    }
}
