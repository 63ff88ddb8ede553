package org.worldtube.adapt.internal.slab;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.internal.broken.BrokenSpace;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.system.Scheme;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/**
 * One pass over all slabs: each is solved from the state that the one before hands on. The meshes of the next few are
 * made side by side. Slabs that an interrupted pass has stored are taken as they are.
 */
public final class SlabMarcher {
    /** How a level's meshes come from those of the level before it, if there is one. */
    public interface Meshing {
        /** Words that differ whenever the slab's mesh would. It must be cheap. */
        default String recipe(int slab) {
            return "same";
        }

        /** Several threads call it at once. */
        Mesh mesh(int slab, @Nullable Solution previous);

        /** A mesh to solve a slab on again before it hands on its state, given its solution and that of the slab before it. */
        default Optional<Mesh> finer(int slab, Solution solved, @Nullable Solution before) {
            return Optional.empty();
        }
    }

    /** Solves one slab's problem on a mesh. */
    @FunctionalInterface
    public interface Solving {
        SolvedSlab solve(Problem problem, Mesh mesh, @Nullable Solution previous);
    }

    /** The meshes of the level before. */
    public static final Meshing SAME_MESHES =
            (_slab, previous) -> Objects.requireNonNull(previous).mesh();

    private record Prepared(Mesh mesh, @Nullable Solution previous) {}

    private final Problem problem;
    private final SlabCache cache;
    private final int count;
    private final int degree;
    private final @Nullable Solution previous;

    public SlabMarcher(Problem problem, Scheme scheme, SlabCache cache, int count, @Nullable Solution previous) {
        degree = ((BrokenSpace) scheme.discretization()).degree();
        this.problem = problem;
        this.cache = cache;
        this.count = count;
        this.previous = previous;
    }

    /** The watcher hears the number of each slab that is about to be solved. */
    public SlabSolution run(Meshing meshing, Solving solving, IntConsumer watcher) {
        List<String> names = names(meshing);
        List<Slab> slabs = new ArrayList<>();
        for (String name : names) {
            Optional<Slab> stored = cache.find(name);
            if (stored.isEmpty()) {
                break;
            }
            slabs.add(stored.get());
        }
        SolvedSlab last = slabs.isEmpty() ? null : slabs.get(slabs.size() - 1).solved();
        while (slabs.size() < count) {
            for (Prepared next : prepare(meshing, slabs.size())) {
                watcher.accept(slabs.size());
                Problem own = problem.inSlab(count, last == null ? null : last.end());
                SolvedSlab solved = solving.solve(own, next.mesh, next.previous);
                Solution before = last == null ? null : last.solution();
                for (Optional<Mesh> finer = meshing.finer(slabs.size(), solved.solution(), before);
                        finer.isPresent();
                        finer = meshing.finer(slabs.size(), solved.solution(), before)) {
                    solved = solving.solve(own, finer.get(), solved.solution());
                }
                slabs.add(cache.put(names.get(slabs.size()), solved));
                last = solved;
            }
        }
        return new SlabSolution(slabs);
    }

    private List<String> names(Meshing meshing) {
        List<String> names = new ArrayList<>();
        String before = "";
        for (int slab = 0; slab < count; slab++) {
            String origin = previous == null
                    ? cache.study()
                    : previous.summaries().get(slab).key();
            before = SlabCache.name(slab, origin, before, Integer.toString(degree), meshing.recipe(slab));
            names.add(before);
        }
        return names;
    }

    private Prepared[] prepare(Meshing meshing, int first) {
        Prepared[] batch = new Prepared[Math.min(Parallel.threads(), count - first)];
        Parallel.each(batch.length, offset -> {
            Solution earlier = previous == null ? null : previous.slabs().get(first + offset);
            batch[offset] = new Prepared(meshing.mesh(first + offset, earlier), earlier);
        });
        return batch;
    }
}
