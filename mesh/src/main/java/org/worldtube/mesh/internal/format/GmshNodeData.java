package org.worldtube.mesh.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.mesh.internal.geometry.Listing;
import org.worldtube.mesh.internal.geometry.PointData;

/** The $NodeData sections of a Gmsh file. Those of one name are the times, or the partitions, of one field. */
final class GmshNodeData {
    private record Section(double time, int step, int components, int count, int offset) {}

    private final Input input;
    private final GmshValues values;
    private final NumberedNodes nodes;
    private final Listing listing;
    private final Map<String, List<Section>> sectionsByName = new HashMap<>();

    GmshNodeData(Input input, GmshValues values, NumberedNodes nodes, Listing listing) {
        this.input = input;
        this.values = values;
        this.nodes = nodes;
        this.listing = listing;
    }

    /** Reads a section's tags, and leaves its values for later. */
    void readHeader() {
        String[] strings = new String[input.count("string tags", 1)];
        Arrays.setAll(strings, index -> input.hasWord() ? GmshFormat.unquoted(input.restOfLine()) : "");
        double[] reals = new double[input.count("real tags", 1)];
        Arrays.setAll(reals, index -> input.real("a real tag"));
        int[] integers = new int[input.count("integer tags", 1)];
        Arrays.setAll(integers, index -> input.integer("an integer tag"));
        if (strings.length > 0 && integers.length >= 3) {
            values.begin();
            List<Section> sections = sectionsByName.computeIfAbsent(strings[0], name -> new ArrayList<>());
            sections.add(new Section(
                    reals.length > 0 ? reals[0] : 0, integers[0], integers[1], integers[2], input.position()));
            listing.addField(strings[0], () -> decode(sections));
        }
    }

    private PointData decode(List<Section> sections) {
        Section first = sections.get(0);
        Map<Double, double[]> valuesAtTime = new TreeMap<>();
        Map<Double, Integer> stepAtTime = new HashMap<>();
        long length = (long) first.components() * nodes.points().size();
        for (Section section : sections) {
            input.moveTo(section.offset());
            if (section.components() != first.components() || section.components() < 1 || section.components() > 9) {
                throw input.error(
                        "a field has 1 to 9 components, as many at each time; here it has " + section.components());
            }
            if (!Double.isFinite(section.time())
                    || stepAtTime.computeIfAbsent(section.time(), time -> section.step()) != section.step()) {
                throw input.error("step " + section.step() + " of the field needs a finite time of its own, not "
                        + section.time());
            }
            if (length * stepAtTime.size() > input.bytes().length) {
                throw input.error("the field lacks values for most nodes");
            }
            read(section, valuesAtTime.computeIfAbsent(section.time(), time -> {
                double[] missing = new double[(int) length];
                Arrays.fill(missing, Double.NaN);
                return missing;
            }));
        }
        return new PointData(
                first.components(),
                valuesAtTime.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                valuesAtTime.values().toArray(double[][]::new));
    }

    private void read(Section section, double[] target) {
        int components = section.components();
        int count = input.checkedCount(section.count(), "values", 2 + 2 * components);
        // In binary, Gmsh writes a node's number as an int, and some other programs as a size_t.
        long bytes = input.find("$EndNodeData") - (long) section.offset();
        boolean narrow = values.isBinary() && bytes < (long) count * Long.BYTES * (1 + components);
        for (int left = count; left > 0; left--) {
            int node = nodes.find(narrow ? values.integer("a node's number") : values.size("a node's number"));
            for (int component = 0; component < components; component++) {
                double value = values.real("a value of the field");
                if (node >= 0) {
                    target[components * node + component] = value;
                }
            }
        }
    }
}
