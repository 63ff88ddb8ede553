package org.worldtube.app.sweep;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;

/** A value for each varied key, as the user wrote both. */
record Combination(Map<String, String> values) {
    private static final int MAX_COMBINATIONS = 256;
    /** The first bytes of sweep.csv, by which it is known as ours, must reach past the titles of the keys. */
    private static final int MAX_KEY_CHARS = 200;

    private static final int MAX_FOLDER_CHARS = 100;

    /** All that the options {@code KEY=A,B,C} give. The last key changes fastest. */
    static List<Combination> all(List<String> options) {
        List<Combination> all = List.of(new Combination(Map.of()));
        for (String option : options) {
            String[] sides = option.split("=", 2);
            String key = sides[0].strip();
            if (sides.length < 2 || key.isEmpty()) {
                throw new BadInputException(
                        "--vary takes KEY=A,B,C, as in method.degree=1,2,3, not " + Spelling.quoted(option));
            }
            if (all.get(0).values.keySet().stream().anyMatch(other -> isSameKey(key, other))) {
                throw refusal(key, "the key is varied twice; give all its values in one --vary");
            }
            List<String> values = split(key, sides[1]);
            if (all.size() * values.size() > MAX_COMBINATIONS) {
                throw refusal(
                        key, all.size() * values.size() + " combinations exceed the limit of " + MAX_COMBINATIONS);
            }
            all = all.stream()
                    .flatMap(part -> values.stream().map(value -> part.with(key, value)))
                    .toList();
        }
        if (String.join(",", all.get(0).values.keySet()).getBytes(StandardCharsets.UTF_8).length > MAX_KEY_CHARS) {
            throw new BadInputException("--vary: the keys together exceed the limit of " + MAX_KEY_CHARS + " bytes");
        }
        return all;
    }

    /** As {@code --set} takes them. */
    List<String> assignments() {
        return values.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue())
                .toList();
    }

    /** The values without the quotes of a text. */
    Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>(values);
        labels.replaceAll((_key, value) -> unquoted(value));
        return labels;
    }

    /** It depends on neither the order of the keys nor the other values. A hash stands for what a file name cannot hold. */
    String folder() {
        String whole = assignments().stream().sorted().collect(Collectors.joining(","));
        if (whole.matches("[a-z0-9_.,=+-]{1," + (MAX_FOLDER_CHARS - 1) + "}[a-z0-9]")) {
            return whole;
        }
        String safe = whole.replaceAll("[\\[\\]\"' ]", "").replaceAll("[^\\w.,=+-]+", "_");
        return safe.substring(0, Math.min(safe.length(), MAX_FOLDER_CHARS)) + "-"
                + UUID.nameUUIDFromBytes(whole.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8);
    }

    @Override
    public String toString() {
        return assignments().stream().map(Spelling::shortened).collect(Collectors.joining(", "));
    }

    private Combination with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new Combination(more);
    }

    /** Only the names of definitions tell letter cases apart. */
    private static boolean isSameKey(String key, String other) {
        return Sweep.isDefinition(key) ? key.equals(other) : key.equalsIgnoreCase(other);
    }

    /** At the commas that stand outside all brackets and quotes. */
    private static List<String> split(String key, String text) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        char quote = 0;
        int start = 0;
        for (int at = 0; at < text.length() && depth >= 0; at++) {
            char letter = text.charAt(at);
            if (quote != 0) {
                at += letter == '\\' && quote == '"' ? 1 : 0;
                quote = letter == quote ? 0 : quote;
            } else if (letter == '"' || letter == '\'') {
                quote = letter;
            } else if (letter == ',' && depth == 0) {
                values.add(text.substring(start, at).strip());
                start = at + 1;
            } else {
                depth += "([{".indexOf(letter) >= 0 ? 1 : ")]}".indexOf(letter) >= 0 ? -1 : 0;
            }
        }
        values.add(text.substring(start).strip());
        if (depth != 0 || quote != 0) {
            throw refusal(key, "a bracket or a quote has no partner in " + Spelling.quoted(text));
        }
        if (values.contains("")) {
            throw refusal(key, "a value is empty in " + Spelling.quoted(text));
        }
        if (values.stream().map(Combination::unquoted).distinct().count() < values.size()) {
            throw refusal(key, "a value stands twice in " + Spelling.quoted(text));
        }
        return values;
    }

    private static String unquoted(String value) {
        return value.replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
    }

    private static BadInputException refusal(String key, String cause) {
        return new BadInputException("--vary " + Spelling.shortened(key) + ": " + cause);
    }
}
