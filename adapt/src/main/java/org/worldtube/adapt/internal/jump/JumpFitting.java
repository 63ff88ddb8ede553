package org.worldtube.adapt.internal.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.worldtube.adapt.internal.jump.TriangleCutter.Edge;
import org.worldtube.adapt.internal.jump.TriangleCutter.Triangle;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.mesh.internal.CurvedTriangles;
import org.worldtube.mesh.internal.Extrusion;
import org.worldtube.mesh.internal.RedGreenBlue;
import org.worldtube.mesh.internal.Triangles;
import org.worldtube.mesh.internal.slab.EqualLayers;

/**
 * Cuts triangles along one jump of the coefficients after another. The cuts divide each of the n given regions r into
 * pieces, which have the numbers r + n k.
 */
public final class JumpFitting {
    /** A curve is followed until it strays from its chords by at most this fraction of their length: 40 chords to a circle. */
    private static final double SAGITTA = 0.02;

    /** A budget, as is the next. */
    private static final int MAX_REFINEMENTS = 12;

    /** A jump that would bring the new vertices to more than this, and than there were, is left to the adaptivity. */
    private static final int MAX_NEW_VERTICES = 1000;

    private final Bounds bounds;

    /** The coefficients that vary, for each given region. */
    private final List<List<Field>> fields;

    private final List<Field> indicators;

    private JumpFitting(Problem problem, Mesh mesh) {
        bounds = mesh.bounds();
        fields = problem.inRegions(mesh).stream().map(Coefficient::varyingIn).toList();
        indicators = fields.stream()
                .flatMap(List::stream)
                .distinct()
                .flatMap(field -> field.jumpIndicators().stream())
                .toList();
    }

    /** The mesh itself if it cannot be cut, or need not be. */
    public static Mesh fitted(Problem problem, Mesh mesh) {
        JumpFitting fitting = new JumpFitting(problem, mesh);
        Optional<EqualLayers> layers =
                !fitting.indicators.isEmpty() && mesh.bending().isEmpty()
                        ? EqualLayers.of(mesh.arrays())
                        : Optional.empty();
        Optional<Triangles> cut = layers.flatMap(own -> fitting.fit(own.base()));
        if (cut.isEmpty()) {
            return mesh;
        }
        int given = mesh.regions().size();
        int copies = Arrays.stream(cut.get().regions()).max().orElseThrow() / given + 1;
        List<List<String>> regions = IntStream.range(0, copies * given)
                .mapToObj(region -> mesh.regions().get(region % given))
                .toList();
        Bounds bounds = mesh.bounds();
        Mesh straight = new Mesh(
                Extrusion.of(
                        cut.get(),
                        bounds.minT(),
                        bounds.maxT(),
                        layers.orElseThrow().count()),
                mesh.patches(),
                regions,
                null);
        return fitting.curves(new TriangleCutter(cut.get()))
                .map(map -> straight.with(new Bending(map, straight.arrays().coordinates())))
                .orElse(straight);
    }

    /** The map that takes the middle of each chord to its curve, so that later levels approach the curve; empty if it folds. */
    private Optional<CurvedTriangles> curves(TriangleCutter cutter) {
        Map<Triangle, double[]> curved = new LinkedHashMap<>();
        for (Edge edge : cutter.edges()) {
            if (edge.sides().stream().map(Triangle::region).distinct().count() > 1) {
                bulge(cutter.point(edge.from()), cutter.point(edge.to())).ifPresent(bulge -> {
                    for (Triangle side : edge.sides()) {
                        double[] numbers = curved.computeIfAbsent(side, _side -> new double[CurvedTriangles.SIZE]);
                        for (int corner = 0; corner < 3; corner++) {
                            System.arraycopy(cutter.point(side.corners()[corner]), 0, numbers, 4 * corner, 2);
                        }
                        System.arraycopy(bulge, 0, numbers, 4 * side.placeOpposite(edge) + 2, 2);
                    }
                });
            }
        }
        return Optional.of(
                        curved.values().stream().flatMapToDouble(Arrays::stream).toArray())
                .filter(numbers -> numbers.length > 0)
                .map(CurvedTriangles::new)
                .filter(map -> map.fold().isEmpty());
    }

    /** From the middle of a chord along its normal to the one jump that is near, unless the chord lies on that. */
    private Optional<double[]> bulge(double[] a, double[] b) {
        double[] middle = JumpCurve.between(a, b, 0.5);
        double[] reach = {2 * SAGITTA * (b[1] - a[1]), 2 * SAGITTA * (a[0] - b[0])};
        double[] places = indicators.stream()
                .flatMapToDouble(indicator -> Arrays.stream(new JumpCurve(indicator, bounds)
                        .crossings(
                                new double[] {middle[0] - reach[0], middle[1] - reach[1]},
                                new double[] {middle[0] + reach[0], middle[1] + reach[1]})))
                .map(place -> 2 * place - 1)
                .distinct()
                .toArray();
        return places.length == 1 && Math.abs(places[0]) * SAGITTA > JumpCurve.RESOLUTION
                ? Optional.of(new double[] {places[0] * reach[0], places[0] * reach[1]})
                : Optional.empty();
    }

    /** Empty if no coefficient differs across any cut. */
    private Optional<Triangles> fit(Triangles base) {
        int mostVertices = base.vertexCount() + Math.max(MAX_NEW_VERTICES, base.vertexCount());
        Triangles cut = base;
        for (Field indicator : indicators) {
            cut = cutAlong(new JumpCurve(indicator, bounds), cut, mostVertices).orElse(cut);
        }
        Triangles merged = merged(new TriangleCutter(cut));
        return Arrays.stream(merged.regions()).anyMatch(region -> region >= fields.size())
                ? Optional.of(merged)
                : Optional.empty();
    }

    /** The triangles are refined where a trial cut misses the curve: at bends, and around inclusions that no edge meets. */
    private Optional<Triangles> cutAlong(JumpCurve curve, Triangles coarse, int mostVertices) {
        List<double[]> samples = curve.samples();
        if (curve.moves(samples)) {
            return Optional.empty();
        }
        Triangles base = coarse;
        for (int round = 0; base.vertexCount() <= mostVertices; round++) {
            TriangleCutter cutter = new TriangleCutter(base);
            if (!cutter.cutAlong(curve, mostVertices)) {
                break;
            }
            List<Edge> chords = cutter.edges().stream()
                    .filter(edge -> edge.sides().size() == 2
                            && curve.side(cutter.centre(edge.sides().get(0)))
                                    != curve.side(cutter.centre(edge.sides().get(1))))
                    .toList();
            int[] missed = trianglesAt(
                    base,
                    samples.stream()
                            .filter(sample -> chords.stream().noneMatch(chord -> isNear(cutter, chord, sample)))
                            .toList());
            if (missed.length == 0 || round == MAX_REFINEMENTS) {
                List<double[]> ends =
                        chords.stream().map(chord -> cutter.point(chord.from())).toList();
                return ends.isEmpty() || curve.moves(ends) ? Optional.empty() : Optional.of(pieces(cutter, curve));
            }
            base = RedGreenBlue.refine(base, missed, false).triangles();
        }
        return Optional.empty();
    }

    private static boolean isNear(TriangleCutter cutter, Edge chord, double[] point) {
        double[] a = cutter.point(chord.from());
        double[] b = cutter.point(chord.to());
        double square = (b[0] - a[0]) * (b[0] - a[0]) + (b[1] - a[1]) * (b[1] - a[1]);
        double along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / square;
        return Math.abs(along - 0.5) <= 0.5 + SAGITTA
                && 2 * Math.abs(TriangleCutter.area(a, b, point)) <= SAGITTA * square;
    }

    /** Those that hold any of the points, away from their walls. */
    private static int[] trianglesAt(Triangles base, List<double[]> points) {
        return IntStream.range(0, base.count())
                .filter(triangle -> {
                    double[][] corners = new double[3][];
                    Arrays.setAll(corners, corner -> {
                        int first = 3 * base.corners()[3 * triangle + corner];
                        return Arrays.copyOfRange(base.coordinates(), first, first + 2);
                    });
                    double margin = SAGITTA * TriangleCutter.area(corners[0], corners[1], corners[2]);
                    return points.stream()
                            .anyMatch(point -> IntStream.range(0, 3)
                                    .allMatch(side ->
                                            TriangleCutter.area(point, corners[(side + 1) % 3], corners[(side + 2) % 3])
                                                    >= (base.edgeTags()[3 * triangle + side] < 0 ? 0 : margin)));
                })
                .toArray();
    }

    /** Each piece so far becomes one for each value of the indicator. */
    private Triangles pieces(TriangleCutter cutter, JumpCurve curve) {
        Map<List<Number>, Integer> numbers = new HashMap<>();
        return cutter.toTriangles(cutter.triangles().stream()
                .mapToInt(triangle -> triangle.region() % fields.size()
                        + fields.size()
                                * numbers.computeIfAbsent(
                                        // Adding 0 makes -0 into 0.
                                        List.of(triangle.region(), curve.side(cutter.centre(triangle)) + 0.0),
                                        _piece -> numbers.size()))
                .toArray());
    }

    /** Colours the pieces greedily, the largest first, so that two differ where a coefficient jumps between them. */
    private Triangles merged(TriangleCutter cutter) {
        int given = fields.size();
        Map<Integer, List<Integer>> adjacent = new HashMap<>();
        for (Edge edge : cutter.edges()) {
            Triangle one = edge.sides().get(0);
            Triangle other = edge.sides().get(edge.sides().size() - 1);
            if (one.region() != other.region()
                    && one.region() % given == other.region() % given
                    && differ(cutter, one, other)) {
                adjacent.computeIfAbsent(one.region(), _piece -> new ArrayList<>())
                        .add(other.region());
                adjacent.computeIfAbsent(other.region(), _piece -> new ArrayList<>())
                        .add(one.region());
            }
        }
        Map<Integer, Double> areas = new HashMap<>();
        cutter.triangles().forEach(triangle -> areas.merge(triangle.region(), cutter.area(triangle), Double::sum));
        List<Integer> pieces = new ArrayList<>(areas.keySet());
        pieces.sort(Comparator.comparingDouble(piece -> -areas.getOrDefault(piece, 0.0)));
        Map<Integer, Integer> colours = new HashMap<>();
        for (int piece : pieces) {
            BitSet taken = new BitSet();
            adjacent.getOrDefault(piece, List.of()).stream()
                    .filter(colours::containsKey)
                    .map(colours::get)
                    .forEach(taken::set);
            colours.put(piece, taken.nextClearBit(0));
        }
        return cutter.toTriangles(cutter.triangles().stream()
                .mapToInt(triangle -> triangle.region() % given + given * colours.getOrDefault(triangle.region(), 0))
                .toArray());
    }

    private boolean differ(TriangleCutter cutter, Triangle one, Triangle other) {
        double[] a = cutter.centre(one);
        double[] b = cutter.centre(other);
        return fields.get(one.region() % fields.size()).stream()
                .anyMatch(field -> JumpCurve.trialTimes(bounds)
                        .anyMatch(time -> field.atOrNaN(a[0], a[1], time) != field.atOrNaN(b[0], b[1], time)));
    }
}
