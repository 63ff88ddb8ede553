package org.worldtube.natives.tetgen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.domain.CellMesh;
import org.worldtube.mesh.internal.domain.FacetSurface;
import org.worldtube.mesh.internal.domain.Outline;
import org.worldtube.mesh.internal.domain.RegionPoint;
import org.worldtube.mesh.io.Domain;

/**
 * Fills a domain with unstructured tetrahedra of space-time, through Hang Si's TetGen. Walls and regions keep their
 * names. Each method throws {@link BadInputException} if TetGen is missing, fails or runs out of time.
 *
 * <pre>{@code
 * Mesh mesh = TetGen.ofPrism(Domain.read(outline), endTime).refine(size, step, 1e6).spaceTime();
 * }</pre>
 */
public final class TetGen {
    private final String name;
    private final FacetSurface surface;
    private final SurfaceMesher mesher;
    private final UnaryOperator<CellMesh> labelling;

    private TetGen(String name, FacetSurface surface, UnaryOperator<CellMesh> labelling) {
        this.name = name;
        this.surface = surface;
        this.labelling = labelling;
        mesher = new SurfaceMesher(surface, name, SurfaceMesher.MIN_TIME);
    }

    /** Whether TetGen was there when Worldtube was built. */
    public static boolean isAvailable() {
        return ChildJvm.hasWrapper();
    }

    /** For a closed surface, whose facets must be flat and not intersect. */
    public static TetGen of(Domain closed) {
        if (!(closed.geometry() instanceof FacetSurface surface)) {
            throw new BadInputException(closed.name() + ": it is not a closed surface");
        }
        TetGen tetGen = new TetGen(closed.name(), surface, UnaryOperator.identity());
        tetGen.mesher.checkFacets();
        return tetGen;
    }

    /** For an outline that stands still from t = 0 on. */
    public static TetGen ofPrism(Domain planar, double endTime) {
        if (!(planar.geometry() instanceof Outline outline)) {
            throw new BadInputException(planar.name() + ": it is not a planar outline");
        }
        requirePositive("end time", endTime);
        CellMesh base = planar.cellMesh();
        return new TetGen(
                planar.name(), Prism.over(base, outline.holes(), endTime), solid -> Prism.withRegionsOf(base, solid));
    }

    /** About how many cells {@link #refine} makes of a volume of space-time, where no fine feature asks for more. */
    public static double expectedCells(double volume, double size, double step) {
        return SurfaceMesher.CELLS_PER_BRICK * volume / size / size / step;
    }

    /** As few cells as the surface allows, however poor. */
    public Domain fill() {
        return domain(mesher.fill());
    }

    /** Well-shaped cells about {@code size} wide and {@code step} long in time, and smaller at fine features. */
    public Domain refine(double size, double step, double mostCells) {
        requirePositive("size", size);
        requirePositive("time step", step);
        return domain(mesher.refine(size, step, Math.max(1, mostCells)));
    }

    private Domain domain(CellMesh cells) {
        List<String> notes = new ArrayList<>();
        RegionPoint.warnOfUnused(surface.regionPoints(), cells, name, notes::add);
        return Domain.of(name, labelling.apply(cells), notes);
    }

    private static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException("TetGen needs a finite, positive " + what + ", not " + value);
        }
    }
}
