package org.worldtube.app.casefile.value;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Map<String, Value> values = new LinkedHashMap<>();

    /** A table whose keys are the user's own names. */
    public Section(Value table, Settings settings) {
        this.table = table;
        this.settings = settings;
        if (!(table.entry().content() instanceof Entry.Table content)) {
            throw Unsupported.periodicWalls(table.entry().text())
                    .map(table::error)
                    .orElse(table.expected("a table, as in [" + table.key() + "]"));
        }
        for (Map.Entry<String, Entry> member : content.entries().entrySet()) {
            values.put(member.getKey(), new Value(keyOf(member.getKey()), member.getValue(), table.definitions()));
        }
    }

    /** A table with these keys at most, in any letter case. */
    public Section(Value table, List<String> keys, Settings settings) {
        this(table, settings);
        Map<String, Value> written = new LinkedHashMap<>(values);
        values.clear();
        for (Map.Entry<String, Value> member : written.entrySet()) {
            Value value = member.getValue();
            Optional<String> name = Spelling.match(member.getKey(), keys);
            if (name.isEmpty()) {
                throw value.error(Unsupported.periodicWalls(member.getKey())
                        .or(() -> Unsupported.periodicWalls(value.entry().text()))
                        .orElse(Spelling.unknown(table.key().isEmpty() ? "section" : "key", member.getKey(), keys)));
            }
            if (values.put(name.get(), new Value(keyOf(name.get()), value.entry(), value.definitions())) != null) {
                throw value.error("is given twice");
            }
        }
    }

    /** The table below {@code name}, with these keys at most; an empty one if it is not there. */
    public Section section(String name, List<String> keys) {
        return new Section(at(name), keys, settings);
    }

    /** The same, for a name that was written in another letter case than the {@code proper} one. */
    public Section section(String written, String proper, List<String> keys) {
        return new Section(new Value(keyOf(proper), at(written).entry(), table.definitions()), keys, settings);
    }

    /** The table below {@code name}, with any keys. */
    public Section openSection(String name) {
        return new Section(at(name), settings);
    }

    /** The same table, to look ahead in: what is read from it joins no settings. */
    public Section unrecorded() {
        Section copy = new Section(table, new Settings());
        copy.values.clear();
        copy.values.putAll(values);
        return copy;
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
        settings.put(keyOf(name), text, has(name));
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
        return new Value(keyOf(name), new Entry(table.entry().origin(), content), table.definitions());
    }

    private String keyOf(String name) {
        return table.key().isEmpty() ? name : table.key() + "." + name;
    }
}
