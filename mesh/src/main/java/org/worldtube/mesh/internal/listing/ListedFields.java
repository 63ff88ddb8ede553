package org.worldtube.mesh.internal.listing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.worldtube.mesh.internal.domain.MeshData;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.domain.StoredField;

/** The fields of a file, by the nodes and elements as it lists them. Of two with one name, that on nodes counts. */
public final class ListedFields {
    /** What a field has one entry for. */
    public enum Support {
        NODES,
        CORNERS,
        CELLS
    }

    private record Field(Support support, Function<int[], Series> values) {}

    /**
     * How a mesh came from the cells of a listing.
     *
     * @param nodes the node at each corner of each listed cell, before any were merged
     * @param places the place in the file of each listed cell
     * @param originals for each listed cell, the first that has the same corners
     * @param listedCorners makes the index into {@code nodes} of each corner of each cell of the mesh
     */
    record Provenance(int[] nodes, int[] places, IntUnaryOperator originals, Supplier<int[]> listedCorners) {}

    private final Map<String, Field> fields = new LinkedHashMap<>();

    /** Adds a field. {@code values} is given the places of cells, and has entries for those cells or for all nodes. */
    public void add(String name, Support support, Function<int[], Series> values) {
        if (support == Support.NODES || !has(name)) {
            fields.put(name, new Field(support, values));
        }
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    /** The fields on the finished mesh. {@code turn} brings vectors into its coordinates. */
    Map<String, StoredField> on(Provenance provenance, UnaryOperator<Series> turn) {
        Map<String, StoredField> stored = new LinkedHashMap<>();
        fields.forEach((name, field) -> stored.put(
                name, new StoredField(field.support() == Support.CELLS, () -> decode(field, provenance, turn))));
        return stored;
    }

    private static MeshData decode(Field field, Provenance provenance, UnaryOperator<Series> turn) {
        Series series = turn.apply(field.values().apply(provenance.places()));
        int corners = provenance.nodes().length / provenance.places().length;
        int[] entries = provenance.listedCorners().get();
        Arrays.setAll(entries, index -> switch (field.support()) {
            case NODES -> provenance.nodes()[entries[index]];
            case CORNERS -> entries[index];
            case CELLS -> entries[index] / corners;
        });
        if (field.support() != Support.NODES) {
            int perCell = series.components() * (field.support() == Support.CELLS ? 1 : corners);
            for (double[] values : series.values()) {
                takeMissingFromRepetitions(values, perCell, provenance.originals());
            }
        }
        return new MeshData(series, entries);
    }

    /** Gmsh's version 2 lists a cell once for each of its groups, and has data for one of these only. */
    private static void takeMissingFromRepetitions(double[] values, int perCell, IntUnaryOperator originals) {
        for (int cell = 0; cell < values.length / perCell; cell++) {
            int original = originals.applyAsInt(cell);
            if (original != cell && Double.isNaN(values[perCell * original])) {
                System.arraycopy(values, perCell * cell, values, perCell * original, perCell);
            }
        }
    }
}
