package org.worldtube.fem.internal.solver;

import java.util.Arrays;
import org.worldtube.fem.internal.element.CellGeometry;
import org.worldtube.fem.internal.element.Coefficients;
import org.worldtube.fem.internal.element.LagrangeElement;
import org.worldtube.fem.internal.form.CellForm;
import org.worldtube.fem.internal.form.ReducedSystem;
import org.worldtube.fem.internal.multigrid.NodeCloud;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.support.internal.Parallel;

/** Where S ties the nodes of a cell far more strongly in space than in time, which is what calls for coarse levels. */
final class Stiffness {
    private static final int GRAIN = 2048;
    private static final int SAMPLES = 1000;

    private final CellForm form;
    private final CellGeometry geometry;
    private final Coefficients at;

    private Stiffness(ReducedSystem system) {
        form = system.newForm();
        geometry = form.geometry();
        at = form.coefficients();
    }

    /** How often wind or diffusion crosses a cell while it lasts: the number that a quarter of the cells exceed. */
    static double crossings(ReducedSystem system) {
        Stiffness stiffness = new Stiffness(system);
        long cells = system.phi().mesh().cellCount();
        double[] crossings = new double[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            stiffness.moveTo((int) (sample * cells / SAMPLES));
            crossings[sample] = stiffness.crossings();
        }
        Arrays.sort(crossings);
        return crossings[3 * SAMPLES / 4];
    }

    /**
     * Whether most vertices between the start and the end have a time of their own, as on stretched cells. Coarse levels
     * thin out planes of time, and serve poorly where there are none.
     */
    static boolean lacksPlanesOfTime(Mesh mesh) {
        double[] times = new double[mesh.vertexCount()];
        Arrays.setAll(times, vertex -> mesh.coordinate(vertex, 2));
        Arrays.sort(times);
        int inner = 0;
        int distinct = 0;
        for (int index = 1; times[index] < times[times.length - 1]; index++) {
            inner += times[index] > times[0] ? 1 : 0;
            distinct += times[index] > times[index - 1] ? 1 : 0;
        }
        return 2 * distinct > inner;
    }

    /** The nodes of a space, each with the wind and the weight δ of a cell that holds it. */
    static NodeCloud cloudOf(ReducedSystem system, LagrangeSpace space) {
        NodeCloud.Node[] nodes = new NodeCloud.Node[space.size()];
        Parallel.chunks(space.mesh().cellCount(), GRAIN, (from, to) -> {
            Stiffness stiffness = new Stiffness(system);
            for (int cell = from; cell < to; cell++) {
                stiffness.moveTo(cell);
                for (int node = 0; node < space.element().size(); node++) {
                    if (space.owns(cell, node)) {
                        nodes[space.dof(cell, node)] = stiffness.node(
                                space.element(), node, space.mesh().bounds());
                    }
                }
            }
        });
        return new NodeCloud(nodes);
    }

    private void moveTo(int cell) {
        form.moveToCentre(cell);
    }

    /**
     * The cell's time span times the root of the trace of S for linear functions. The floor of δ is left out: it is all
     * that a thin cell along the wind has, and slows nothing.
     */
    private double crossings() {
        double diffusive =
                at.diffusion() * (at.slowestRate() + 4 * at.diffusion() / Math.pow(geometry.spatialDiameter(), 2));
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double x = geometry.gradient(corner, 0);
            double y = geometry.gradient(corner, 1);
            double along = at.velocityX() * x + at.velocityY() * y + at.velocityT() * geometry.gradient(corner, 2);
            sum += along * along + diffusive * (x * x + y * y);
        }
        return Math.sqrt(sum) * geometry.timeSpan();
    }

    private NodeCloud.Node node(LagrangeElement element, int node, Bounds bounds) {
        double[] point = element.barycentric(node);
        return new NodeCloud.Node(
                geometry.position(point, 0) / bounds.length(),
                geometry.position(point, 1) / bounds.length(),
                geometry.position(point, 2) / bounds.duration(),
                (float) at.velocityX(),
                (float) at.velocityY(),
                (float) (1
                        / Math.sqrt(
                                (form.point().crosswindWeight(0) + form.point().crosswindWeight(1)) / 2)));
    }
}
