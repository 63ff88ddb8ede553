package org.worldtube.app.casefile.value;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.worldtube.app.expression.Unsupported;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.Decimals;

/**
 * A table of the case file. Opening one refuses the keys that it does not know. Whatever is read from it, a default
 * too, joins the case's settings.
 */
public final class Section {
    private final Value table;
    private final Settings settings;
    private final Map<String, Value> values;

    private Section(Value table, Map<String, Value> values, Settings settings) {
        this.table = table;
        this.values = values;
        this.settings = settings;
    }

    /** A table with these keys at most, in any letter case. */
    public static Section of(Value table, List<String> keys, Settings settings) {
        String kind = table.key().isEmpty() ? "section" : "key";
        Section written = new Section(table, table.members(), settings);
        return written.matching(
                keys,
                (name, value) -> Unsupported.periodicWalls(name)
                        .or(() -> Unsupported.periodicWalls(value.entry().text()))
                        .orElse(Spelling.unknown(kind, name, keys)));
    }

    /** The same table with its names in the letter case of the valid ones. {@code unknown} says why another is refused. */
    public Section matching(List<String> valid, BiFunction<String, Value, String> unknown) {
        Map<String, Value> matched = new LinkedHashMap<>();
        values.forEach((written, value) -> {
            String name = Spelling.match(written, valid).orElseThrow(() -> value.error(unknown.apply(written, value)));
            if (matched.put(name, table.below(name, value.entry())) != null) {
                throw value.error("is given twice");
            }
        });
        return new Section(table, matched, settings);
    }

    /** The table below {@code name}, with these keys at most; an empty one if it is not there. */
    public Section section(String name, List<String> keys) {
        return of(at(name), keys, settings);
    }

    /** The table below {@code name}, with any keys. */
    public Section openSection(String name) {
        return new Section(at(name), at(name).members(), settings);
    }

    /** The same table, to look ahead in: what is read from it joins no settings. */
    public Section unrecorded() {
        return new Section(table, values, new Settings());
    }

    /** The keys that were given. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public Optional<Value> value(String name) {
        Value value = values.get(name);
        if (value != null) {
            note(name, value.entry().text());
        }
        return Optional.ofNullable(value);
    }

    public Value required(String name) {
        return value(name).orElseThrow(() -> error(name, "is required"));
    }

    /** The value, or else a String, Double or Boolean as if the user had written it. */
    public Value valueOr(String name, Object fallback) {
        Value value = values.getOrDefault(name, absent(name, fallback));
        note(name, value.entry().text());
        return value;
    }

    public double number(String name, double fallback) {
        double number = valueOr(name, fallback).number();
        note(name, Decimals.exact(number));
        return number;
    }

    public int integer(String name, int fallback, int least, int most) {
        int number = valueOr(name, (double) fallback).integer(least, most);
        note(name, Integer.toString(number));
        return number;
    }

    /** Empty if the key is not there. */
    public OptionalInt optionalInteger(String name, int least) {
        return has(name) ? OptionalInt.of(integer(name, least, least, Integer.MAX_VALUE)) : OptionalInt.empty();
    }

    public boolean flag(String name, boolean fallback) {
        boolean flag = valueOr(name, fallback).flag();
        note(name, Boolean.toString(flag));
        return flag;
    }

    /** One of the options; the first is the default. */
    public String choice(String name, String... options) {
        String choice = valueOr(name, options[0]).choice(List.of(options));
        note(name, choice);
        return choice;
    }

    /** Adds or replaces a setting: a default that was worked out, or a file's hash. */
    public void note(String name, String text) {
        settings.put(at(name).key(), text, has(name));
    }

    /** An error at the key's line, or at the table's if the key is not there. */
    public BadInputException error(String name, String cause) {
        return at(name).error(cause);
    }

    /** Throws an {@link #error} if any of these keys is there. */
    public void refuse(List<String> names, String cause) {
        for (String name : names) {
            if (has(name)) {
                throw error(name, cause);
            }
        }
    }

    /** Runs library code whose complaints are about this key, and puts its place before them. */
    public <T> T withContext(String name, Supplier<T> work) {
        return at(name).withContext(work);
    }

    private Value at(String name) {
        return values.getOrDefault(name, absent(name, new Entry.Table(Map.of())));
    }

    private Value absent(String name, Object content) {
        return table.below(name, new Entry(table.entry().origin(), content));
    }
}
