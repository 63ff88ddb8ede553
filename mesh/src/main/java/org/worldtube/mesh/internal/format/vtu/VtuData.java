package org.worldtube.mesh.internal.format.vtu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.mesh.internal.domain.Series;
import org.worldtube.mesh.internal.format.vtu.VtuDocument.Element;
import org.worldtube.support.internal.Excerpts;

/** The point data or the cell data of a VTU file, through all its pieces and time steps. */
final class VtuData {
    private final VtuArrays arrays;
    private final Element grid;
    private final List<Element> pieces;
    private final String section;
    private final String countKey;
    private final Map<String, Element> firstByName = new LinkedHashMap<>();

    private VtuData(VtuArrays arrays, Element grid, List<Element> pieces, String section, String countKey) {
        this.arrays = arrays;
        this.grid = grid;
        this.pieces = pieces;
        this.section = section;
        this.countKey = countKey;
        for (Element piece : pieces) {
            piece.arrays(section).forEach(array -> firstByName.putIfAbsent(array.title(), array));
        }
    }

    static VtuData atPoints(VtuArrays arrays, Element grid, List<Element> pieces) {
        return new VtuData(arrays, grid, pieces, "PointData", "NumberOfPoints");
    }

    static VtuData onCells(VtuArrays arrays, Element grid, List<Element> pieces) {
        return new VtuData(arrays, grid, pieces, "CellData", "NumberOfCells");
    }

    /** The first array of each name, in the file's order. */
    Map<String, Element> byName() {
        return firstByName;
    }

    /** The values of the arrays that are named like this one. A piece that lacks them has NaN. */
    Series read(Element first) {
        arrays.renewAllowance();
        int components = Math.max(1, arrays.count(first, "NumberOfComponents", "1"));
        List<NavigableMap<Integer, Element>> stepsOfPiece = pieces.stream()
                .map(piece -> bySteps(piece.arrays(section, first.title())))
                .toList();
        int lastStep = stepsOfPiece.stream()
                .mapToInt(steps -> steps.size() > 1 ? steps.lastKey() : 0)
                .max()
                .orElse(0);
        double[] times = lastStep == 0 ? new double[1] : times(first, lastStep);
        double[][] values = new double[times.length][];
        for (int step = 0; step < times.length; step++) {
            // VTK leaves out an array that has not changed.
            int now = step;
            boolean changes = step == 0 || stepsOfPiece.stream().anyMatch(steps -> steps.containsKey(now));
            values[step] = changes ? joined(first, components, stepsOfPiece, step) : values[step - 1];
        }
        return new Series(components, times, values);
    }

    /** The same, for some of the entries. */
    Series read(Element first, int[] entries) {
        Series all = read(first);
        int components = all.components();
        double[][] selected = new double[all.times().length][];
        for (int step = 0; step < selected.length; step++) {
            double[] values = all.values()[step];
            // A strip is one entry but many triangles, and steps that share an array get one each.
            arrays.claim(
                    first,
                    Math.max(
                            0,
                            (long) components * entries.length
                                    - (step > 0 && values == all.values()[step - 1] ? 0 : values.length)));
            selected[step] = new double[components * entries.length];
            Arrays.setAll(
                    selected[step], index -> values[components * entries[index / components] + index % components]);
        }
        return new Series(components, all.times(), selected);
    }

    private double[] joined(
            Element first, int components, List<NavigableMap<Integer, Element>> stepsOfPiece, int step) {
        List<double[]> parts = new ArrayList<>();
        for (int piece = 0; piece < pieces.size(); piece++) {
            long count = (long) components * arrays.count(pieces.get(piece), countKey, "");
            NavigableMap<Integer, Element> steps = stepsOfPiece.get(piece);
            Optional<Element> array = Optional.ofNullable(steps.floorEntry(step))
                    .or(() -> Optional.ofNullable(steps.firstEntry()))
                    .map(Map.Entry::getValue);
            if (array.isEmpty()) {
                arrays.claim(first, count);
            }
            IntToDoubleFunction values =
                    array.map(found -> arrays.read(found, count)).orElse(index -> Double.NaN);
            parts.add(IntStream.range(0, (int) count).mapToDouble(values).toArray());
        }
        return parts.size() == 1
                ? parts.get(0)
                : parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private NavigableMap<Integer, Element> bySteps(List<Element> sameName) {
        NavigableMap<Integer, Element> steps = new TreeMap<>();
        for (Element array : sameName) {
            for (String word : array.attribute("TimeStep", "0").split("\\s+", -1)) {
                if (!word.matches("\\d{1,9}")) {
                    throw arrays.error(array, "its TimeStep must count from 0, not be " + Excerpts.quoted(word));
                }
                steps.putIfAbsent(Integer.valueOf(word), array);
            }
        }
        return steps;
    }

    private double[] times(Element array, int lastStep) {
        String[] words = grid.attribute("TimeValues", "").split("\\s+", lastStep + 2);
        double[] times = new double[Math.min(words.length, lastStep + 1)];
        for (int step = 0; step < times.length; step++) {
            times[step] = number(words[step]);
            if (times.length <= lastStep
                    || !Double.isFinite(times[step])
                    || (step > 0 && times[step] <= times[step - 1])) {
                throw arrays.error(
                        array,
                        "it has the time steps 0 to " + lastStep
                                + ", so the TimeValues of the UnstructuredGrid must give a rising time for each");
            }
        }
        return times;
    }

    private static double number(String word) {
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException noNumber) {
            return Double.NaN;
        }
    }
}
