package org.worldtube.mesh.internal.remesh;

import static org.worldtube.mesh.internal.remesh.WorkMesh.NONE;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.worldtube.mesh.internal.CellWalk;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.LongestEdgeMarks;
import org.worldtube.mesh.internal.MeshArrays;
import org.worldtube.support.internal.GoldenSection;
import org.worldtube.support.internal.Parallel;

/**
 * Fits a mesh to a metric by local changes, until its edges have about unit length in it (Dobrzynski and Frey, 2008;
 * Loseille and Alauzet, 2011). Each round cuts the mesh into parts in a new way and sweeps them on all threads. The
 * parts depend on the mesh alone, so the result is the same on any number of threads.
 */
public final class Remesher {
    /** These allow for stages that shorten edges by 2²⁵. */
    private static final int MAX_ROUNDS = 120;
    /** The mesh has converged once a round adds or removes less than this fraction of the vertices. */
    private static final double SETTLED = 0.05;
    /** The metric takes its next stage once a round adds or removes less than this fraction, or after so many rounds. */
    private static final double KEEPING_UP = 0.3;

    private static final int MAX_ROUNDS_PER_STAGE = 4;
    /** A mesh is cut in two from this many cells on. Fewer would leave most vertices between the parts. */
    private static final int SMALLEST_DIVIDED = 6000;

    /** A converged mesh is perturbed until this fraction of its edges has unit length, or for so many rounds. */
    private static final double ENOUGH_UNIT_EDGES = 0.92;

    private static final int MAX_PERTURBED_ROUNDS = 5;
    /** While it is perturbed, collapses may leave edges this long. */
    private static final double LONG_WHILE_PERTURBED = 1.6;

    private static final int GRAIN = 4096;

    private final WorkMesh solid;
    private final Facets facets;
    private final BackgroundMetric background;
    private int rounds;
    /** The fraction of the vertices that the last round added or removed. */
    private double changed;

    private Remesher(
            MeshArrays source, double[][] metrics, boolean inPlane, @Nullable UnaryOperator<double[]> placing) {
        solid = copyOf(source, placing);
        CellWalk walk = new CellWalk(source);
        facets = new Facets(source, walk.twins(), solid);
        background = new BackgroundMetric(source, walk, metrics, inPlane);
    }

    /**
     * The mesh fitted to one of the {@link Tensors} at each vertex; or in the plane, one layer of prisms whose triangles
     * are fitted to the entries in x and y at the start.
     *
     * @param placing where the vertices will be moved to afterwards, which must invert no cell either
     */
    public static MeshArrays fit(
            MeshArrays source, double[][] metrics, boolean inPlane, @Nullable UnaryOperator<double[]> placing) {
        Remesher remesher = new Remesher(source, metrics, inPlane, placing);
        if (inPlane) {
            WorkMesh plane = remesher.perturb(remesher.settle(StartTriangles.of(remesher.solid, remesher.facets)));
            double[] extent = source.extent();
            return Extrusion.of(StartTriangles.trianglesOf(plane, remesher.facets), extent[4], extent[5], 1);
        }
        WorkMesh mesh = remesher.perturb(remesher.settle(remesher.solid));
        int[] tags = new int[4 * mesh.cellCount];
        Arrays.setAll(tags, slot -> remesher.facets.tag(mesh.facets[slot]));
        return LongestEdgeMarks.mark(
                        Arrays.copyOf(mesh.points, 3 * mesh.vertexCount),
                        Arrays.copyOf(mesh.vertices, tags.length),
                        tags,
                        new int[0])
                .withRegions(Arrays.copyOf(mesh.regions, mesh.cellCount));
    }

    private WorkMesh settle(WorkMesh start) {
        WorkMesh mesh = start;
        boolean staged = true;
        int waited = 0;
        while (rounds < MAX_ROUNDS) {
            if (staged && (changed <= KEEPING_UP || ++waited == MAX_ROUNDS_PER_STAGE)) {
                waited = 0;
                staged = background.advance();
                readMetric(mesh);
            }
            mesh = round(mesh, Quality.LONG);
            if (!staged && changed <= SETTLED && ++waited > 1) {
                break;
            }
        }
        return mesh;
    }

    /**
     * Where the metric is rough, many short edges cannot collapse without leaving a long one. This allows it, and the
     * splits and moves that follow escape the local optimum. It does not converge, so it stops once enough edges fit.
     */
    private WorkMesh perturb(WorkMesh settled) {
        WorkMesh mesh = settled;
        int done = 0;
        for (; done < MAX_PERTURBED_ROUNDS && Quality.fractionOfUnitEdges(mesh) < ENOUGH_UNIT_EDGES; done++) {
            Arrays.fill(mesh.changedIn, mesh.sweep);
            mesh = round(mesh, LONG_WHILE_PERTURBED);
        }
        return done == 0 ? mesh : round(mesh, Quality.LONG);
    }

    private WorkMesh round(WorkMesh mesh, double longest) {
        int seed = (int) (GoldenSection.after(rounds++) * mesh.vertexCount);
        int[] changes = new int[partCount(mesh.cellCount)];
        MeshPartition partition = new MeshPartition(mesh, changes.length, seed);
        Parallel.each(changes.length, index -> {
            WorkMesh part = partition.extract(index);
            part.sweep++;
            changes[index] = new OperatorPass(part, facets, background, longest).run();
        });
        WorkMesh joined = partition.joined();
        changed = (double) Arrays.stream(changes).sum() / joined.vertexCount;
        return joined;
    }

    /** Reads the metric anew where it has changed, and makes the vertices there active. */
    private void readMetric(WorkMesh mesh) {
        boolean[] stale = new boolean[mesh.vertexCount];
        Parallel.chunks(mesh.vertexCount, GRAIN, (from, to) -> {
            BackgroundMetric.Reader reader = background.newReader();
            for (int vertex = from; vertex < to; vertex++) {
                stale[vertex] = background.hasChanged(mesh.homes[vertex]);
                if (stale[vertex]) {
                    reader.update(mesh, vertex);
                }
            }
        });
        for (int slot = 0; slot < 4 * mesh.cellCount; slot++) {
            if ((slot & 3) < mesh.corners && stale[mesh.vertices[slot]]) {
                mesh.refreshCell(slot >> 2);
                slot |= 3;
            }
        }
    }

    /** An even number that grows as the root of the cells, so that larger meshes have larger parts and more of them. */
    private static int partCount(int cells) {
        return cells < SMALLEST_DIVIDED ? 1 : 2 * (int) Math.ceil(Math.sqrt((double) cells / SMALLEST_DIVIDED) / 2);
    }

    private static WorkMesh copyOf(MeshArrays source, @Nullable UnaryOperator<double[]> placing) {
        WorkMesh mesh = new WorkMesh(4, source.vertexCount(), source.cellCount(), placing);
        for (int vertex = 0; vertex < source.vertexCount(); vertex++) {
            mesh.addVertex();
        }
        System.arraycopy(source.coordinates(), 0, mesh.points, 0, mesh.points.length);
        Arrays.fill(mesh.facets, NONE);
        for (int cell = 0; cell < source.cellCount(); cell++) {
            mesh.addCell(source.regions()[cell]);
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                mesh.attach(slot, source.cells()[slot]);
                mesh.homes[source.cells()[slot]] = cell;
            }
        }
        return mesh;
    }
}
