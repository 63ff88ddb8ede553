package org.worldtube.data.internal.netcdf;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.worldtube.support.internal.Excerpts;

/** The attributes of a variable or a file. Their names are matched in any letter case. */
public final class Attributes {
    private record Numbers(double[] values, boolean floating) {}

    private final Map<String, String> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Numbers> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    void put(String name, String text) {
        texts.put(name, Excerpts.printable(text).strip());
    }

    void put(String name, double[] values, boolean floating) {
        numbers.put(name, new Numbers(values, floating));
    }

    public boolean has(String name) {
        return texts.containsKey(name) || numbers.containsKey(name);
    }

    /** Empty if there is no such text. */
    public String text(String name) {
        return texts.getOrDefault(name, "");
    }

    /** A text that lists names, as {@code coordinates} does. */
    public List<String> words(String name) {
        return text(name).isEmpty() ? List.of() : List.of(text(name).split("[\\s,]+"));
    }

    /** Some writers give numbers as text. Empty if there is neither. */
    public double[] numbers(String name) {
        Numbers found = numbers.get(name);
        if (found != null) {
            return found.values();
        }
        try {
            return words(name).stream().mapToDouble(Double::parseDouble).toArray();
        } catch (NumberFormatException otherText) {
            return new double[0];
        }
    }

    public double number(String name, double fallback) {
        double[] values = numbers(name);
        return values.length == 0 ? fallback : values[0];
    }

    /** Whether it is stored as floats or doubles. */
    public boolean isFloating(String name) {
        Numbers found = numbers.get(name);
        return found != null && found.floating();
    }
}
