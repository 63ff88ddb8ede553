package org.worldtube.mesh.internal.format.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.format.input.NumberedNodes;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.ListedFields.Support;
import org.worldtube.mesh.internal.listing.Listing;

/** The data sections of a Gmsh file. Those of one kind and name are the times, or the partitions, of one field. */
final class GmshData {
    private static final int MAX_COMPONENTS = 9;

    private record Field(Support support, String name) {}

    /** {@code scheme} is the offset of its interpolation scheme, or -1. */
    private record Section(String title, double time, int step, int components, int count, int scheme, int offset) {}

    /** The nodes or cells that are to get values: how many, their entries each, and the index of a number or -1. */
    private record Targets(int count, int entriesEach, LongToIntFunction indices) {}

    private final Tokenizer input;
    private final GmshValues values;
    private final NumberedNodes nodes;
    private final Listing listing;
    private final Map<Field, List<Section>> sectionsOfField = new HashMap<>();
    private final Map<String, Integer> schemes = new HashMap<>();

    GmshData(Tokenizer input, GmshValues values, NumberedNodes nodes, Listing listing) {
        this.input = input;
        this.values = values;
        this.nodes = nodes;
        this.listing = listing;
    }

    /** Reads the name of an $InterpolationScheme. It holds for the sections that follow. */
    void readSchemeName() {
        String name = input.hasWord() ? GmshFormat.unquoted(input.restOfLine()) : "";
        schemes.put(name, input.position());
    }

    /** Reads a section's tags, and leaves its values for later. */
    void readHeader(String title, Support support) {
        String[] strings = new String[input.count("string tags", 1)];
        Arrays.setAll(strings, index -> input.hasWord() ? GmshFormat.unquoted(input.restOfLine()) : "");
        double[] reals = new double[input.count("real tags", 1)];
        Arrays.setAll(reals, index -> input.real("a real tag"));
        int[] integers = new int[input.count("integer tags", 1)];
        Arrays.setAll(integers, index -> input.integer("an integer tag"));
        if (strings.length == 0 || integers.length < 3) {
            return;
        }
        values.begin();
        String name = strings[0];
        List<Section> sections = sectionsOfField.computeIfAbsent(new Field(support, name), field -> new ArrayList<>());
        int scheme = strings.length > 1 ? schemes.getOrDefault(strings[1], -1) : -1;
        sections.add(new Section(
                title,
                reals.length > 0 ? reals[0] : 0,
                integers[0],
                integers[1],
                integers[2],
                scheme,
                input.position()));
        listing.fields().add(name, support, places -> decode(support, sections, targets(support, places)));
    }

    /** An element's place is that of its number, so the numbers cost nothing until a field is asked for. */
    private Targets targets(Support support, int[] places) {
        if (support == Support.NODES) {
            return new Targets(nodes.points().size(), 1, nodes::find);
        }
        int entriesEach = support == Support.CORNERS ? listing.dimension() + 1 : 1;
        Map<Long, Integer> indices = new HashMap<>();
        for (int cell = 0; cell < places.length; cell++) {
            input.moveTo(places[cell]);
            indices.putIfAbsent(values.tag("an element's number"), cell);
        }
        return new Targets(places.length, entriesEach, number -> indices.getOrDefault(number, -1));
    }

    private Series decode(Support support, List<Section> sections, Targets targets) {
        int components = sections.get(0).components();
        Map<Double, double[]> valuesAtTime = new TreeMap<>();
        Map<Double, Integer> stepAtTime = new HashMap<>();
        long length = (long) components * targets.count() * targets.entriesEach();
        for (Section section : sections) {
            input.moveTo(section.offset());
            if (section.components() != components || components < 1 || components > MAX_COMPONENTS) {
                throw input.error("a field has 1 to " + MAX_COMPONENTS
                        + " components, as many at each time; here it has " + section.components());
            }
            if (!Double.isFinite(section.time())
                    || stepAtTime.computeIfAbsent(section.time(), time -> section.step()) != section.step()) {
                throw input.error("step " + section.step() + " of the field needs a finite time of its own, not "
                        + section.time());
            }
            if (length * stepAtTime.size() > input.bytes().length) {
                throw input.error("the field lacks values for most " + (support == Support.NODES ? "nodes" : "cells"));
            }
            read(support, section, targets, valuesAtTime.computeIfAbsent(section.time(), time -> {
                double[] missing = new double[(int) length];
                Arrays.fill(missing, Double.NaN);
                return missing;
            }));
        }
        return new Series(
                components,
                valuesAtTime.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                valuesAtTime.values().toArray(double[][]::new));
    }

    private void read(Support support, Section section, Targets targets, double[] result) {
        double[][] weights = weights(support, section);
        input.moveTo(section.offset());
        int components = section.components();
        int count = input.checkedCount(section.count(), "values", 2 + 2 * components);
        // In binary, Gmsh writes a number as an int, and some other programs as a size_t.
        long bytes = input.find("$End" + section.title()) - (long) section.offset();
        boolean narrow = values.isBinary()
                && (support == Support.CORNERS || bytes < (long) count * Long.BYTES * (1 + components));
        double[] sums = new double[components * targets.entriesEach()];
        for (int left = count; left > 0; left--) {
            int target = targets.indices().applyAsInt(narrow ? values.integer("a number") : values.size("a number"));
            int entries = support == Support.CORNERS
                    ? input.checkedCount(values.integer("an element's count of nodes"), "nodes", 2 * components)
                    : 1;
            if (support == Support.CORNERS && target >= 0 && entries < weights.length) {
                throw input.error("the element needs " + weights.length + " values a component, not " + entries);
            }
            Arrays.fill(sums, 0);
            for (int index = 0; index < components * entries; index++) {
                double value = values.real("a value of the field");
                int entry = index / components;
                for (int corner = 0; corner < targets.entriesEach() && entry < weights.length; corner++) {
                    sums[components * corner + index % components] += weights[entry][corner] * value;
                }
            }
            if (target >= 0) {
                System.arraycopy(sums, 0, result, sums.length * target, sums.length);
            }
        }
    }

    /** The weight of each of a target's values in each of its entries. */
    private double[][] weights(Support support, Section section) {
        if (support != Support.CORNERS) {
            return new double[][] {{1}};
        }
        return section.scheme() < 0
                ? GmshScheme.nodal(listing.dimension())
                : GmshScheme.atCorners(input, section.scheme(), listing.dimension());
    }
}
