package org.worldtube.data.internal.cf;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.worldtube.data.internal.netcdf.Dataset;
import org.worldtube.data.internal.netcdf.Variable;

/** The edges of a mesh that a file calls open to the sea: by ADCIRC's or FVCOM's list of nodes, or by flags on edges. */
final class OpenBoundary {
    private final Set<Integer> nodes = new HashSet<>();
    private final Set<List<Integer>> edges = new HashSet<>();
    private boolean flagged;

    OpenBoundary(Dataset dataset, Topology topology) {
        for (String name : List.of("nbdv", "obc_nodes")) {
            dataset.variable(name, topology.mesh())
                    .ifPresent(list -> Arrays.stream(Packing.readAll(list, Topology.MAX_NODES))
                            .forEach(number -> nodes.add((int) number - 1)));
        }
        for (String attribute : List.of("boundary_node_connectivity", "edge_node_connectivity")) {
            for (Variable table : dataset.named(attribute, topology.mesh())) {
                // Either dimension may be that of an edge's two ends.
                List<String> both = table.dimensions();
                if (table.rank() == 2) {
                    String along = topology.statedDimension("edge_dimension", table)
                            .orElse(both.get(table.length(both.get(1)) == 2 ? 0 : 1));
                    dataset.variables().stream()
                            .filter(flags -> flags.dimensions().equals(List.of(along))
                                    && flags.attributes().has("flag_meanings")
                                    && table.size() == 2 * flags.size())
                            .forEach(flags -> addFlagged(table, flags));
                }
            }
        }
    }

    boolean isGiven() {
        return flagged || !nodes.isEmpty();
    }

    /** For a boundary edge, between nodes that count from 0. */
    boolean has(int from, int to) {
        return (nodes.contains(from) && nodes.contains(to))
                || edges.contains(List.of(Math.min(from, to), Math.max(from, to)));
    }

    /** Delft3D's flags are "boundary" and "boundary_closed". */
    private void addFlagged(Variable table, Variable flags) {
        List<String> meanings = flags.attributes().words("flag_meanings");
        double[] codes = flags.attributes().numbers("flag_values");
        Set<Double> open = IntStream.range(0, Math.min(codes.length, meanings.size()))
                .filter(flag -> meanings.get(flag).matches("(?i)(.*_)?open(_.*)?|boundary"))
                .mapToObj(flag -> codes[flag])
                .collect(Collectors.toSet());
        flagged |= !open.isEmpty();
        double[] kinds = flags.readAll(Variable.MAX_ELEMENTS);
        double[] ends = table.readAll(Variable.MAX_ELEMENTS);
        int base = (int) table.attributes().number("start_index", 0);
        boolean transposed =
                !table.dimensions().get(0).equals(flags.dimensions().get(0));
        for (int edge = 0; edge < kinds.length; edge++) {
            if (open.contains(kinds[edge])) {
                int from = (int) ends[transposed ? edge : 2 * edge] - base;
                int to = (int) ends[transposed ? kinds.length + edge : 2 * edge + 1] - base;
                edges.add(List.of(Math.min(from, to), Math.max(from, to)));
            }
        }
    }
}
