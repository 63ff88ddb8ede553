package org.worldtube.app.casefile.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;

/** Turns TOML text into entries, and lays the command line's settings over them. */
public final class TomlTree {
    private static final String COMMAND_LINE = "--set";
    private static final int DEEPEST_NESTING = 16;
    private static final char NO_BREAK_SPACE = 0xA0;

    private TomlTree() {}

    public static Entry parse(String text, String file) {
        TomlParseResult document = parsed(text, file);
        if (document.hasErrors() && text.indexOf(NO_BREAK_SPACE) >= 0) {
            // Text copied from a web page has them, and TOML allows them only in strings.
            return parse(text.replace(NO_BREAK_SPACE, ' '), file);
        }
        if (document.hasErrors()) {
            TomlParseError error = document.errors().get(0);
            throw new BadInputException(file + ":" + error.position().line() + ": not valid TOML at column "
                    + BareKeys.columnAsWritten(
                            text, error.position().line(), error.position().column()) + ": "
                    + advised(String.valueOf(error.getMessage())));
        }
        return convert(document, file, null, 0);
    }

    /** Applies {@code KEY=VALUE}. A value that is not TOML is a string, and an empty one removes the key. */
    public static void override(Entry root, String assignment) {
        int equals = assignment.indexOf('=');
        List<String> path = equals < 0 ? List.of() : pathOf(assignment.substring(0, equals));
        if (path.isEmpty() || path.size() > DEEPEST_NESTING) {
            throw new BadInputException(
                    COMMAND_LINE + " takes KEY=VALUE, as in method.degree=3, not " + Spelling.quoted(assignment));
        }
        String value = assignment.substring(equals + 1).strip();
        Entry parent = root;
        for (int depth = 0; depth < path.size(); depth++) {
            if (!(parent.content() instanceof Entry.Table table)) {
                throw new BadInputException(
                        COMMAND_LINE + ": " + String.join(".", path.subList(0, depth)) + " has no keys below it");
            }
            Map<String, Entry> entries = table.entries();
            boolean isDefinition = depth == 1 && path.get(0).equalsIgnoreCase("define");
            String name = path.get(depth);
            name = isDefinition ? name : Spelling.match(name, entries.keySet()).orElse(name);
            if (depth < path.size() - 1) {
                entries.putIfAbsent(name, new Entry(COMMAND_LINE, new Entry.Table(new LinkedHashMap<>())));
                parent = Objects.requireNonNull(entries.get(name));
            } else if (!value.isEmpty()) {
                entries.put(name, valueOf(value));
            } else if (entries.remove(name) == null) {
                throw new BadInputException(COMMAND_LINE + ": " + String.join(".", path)
                        + ": an empty value removes a key, but the case does not have this one");
            }
        }
    }

    /** Adds the cure for the usual slips. */
    private static String advised(String message) {
        if (message.contains("escape sequence")) {
            return message + "; write a path with forward slashes, or in 'single quotes'";
        }
        if (message.endsWith("expected a value")) {
            return message
                    + ": a number such as 0.5, an expression or a name in straight \"quotes\", or a list in [brackets]";
        }
        return message;
    }

    private static List<String> pathOf(String key) {
        try {
            return Toml.parseDottedKey(BareKeys.quoted(key.strip()));
        } catch (IllegalArgumentException notToml) {
            // The shell has taken the quotes off a name such as "north pier".
            List<String> parts = List.of(key.strip().split("\\.", -1));
            return parts.contains("") ? List.of() : parts;
        }
    }

    private static Entry valueOf(String text) {
        TomlParseResult document = parsed("value = " + text, COMMAND_LINE);
        Object value = document.hasErrors() || document.size() != 1 ? null : document.get("value");
        return convert(value == null ? text : value, COMMAND_LINE, null, 0);
    }

    private static TomlParseResult parsed(String text, String origin) {
        TomlParseResult document = Toml.parse(text.chars().anyMatch(code -> code > '~') ? BareKeys.quoted(text) : text);
        if (document.errors().stream()
                .anyMatch(error -> String.valueOf(error.getMessage()).contains("too deep"))) {
            throw tooDeep(origin);
        }
        return document;
    }

    private static BadInputException tooDeep(String origin) {
        return new BadInputException(
                origin + ": lists or tables are nested deeper than the limit of " + DEEPEST_NESTING + " levels");
    }

    private static Entry convert(Object content, String file, @Nullable TomlPosition position, int depth) {
        String origin = position == null || file.equals(COMMAND_LINE) ? file : file + ":" + position.line();
        if (depth > DEEPEST_NESTING) {
            throw tooDeep(origin);
        }
        if (content instanceof TomlTable table) {
            Map<String, Entry> entries = new LinkedHashMap<>();
            for (Map.Entry<String, Object> member : table.entrySet()) {
                TomlPosition place = table.inputPositionOf(List.of(member.getKey()));
                entries.put(member.getKey(), convert(member.getValue(), file, place, depth + 1));
            }
            return new Entry(origin, new Entry.Table(entries));
        }
        if (content instanceof TomlArray array) {
            List<Entry> entries = new ArrayList<>();
            for (int index = 0; index < array.size(); index++) {
                entries.add(convert(array.get(index), file, position, depth + 1));
            }
            return new Entry(origin, new Entry.Items(entries));
        }
        return new Entry(origin, content instanceof Long whole ? (Object) whole.doubleValue() : content);
    }
}
