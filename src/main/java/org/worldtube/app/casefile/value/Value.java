package org.worldtube.app.casefile.value;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.worldtube.app.expression.Definitions;
import org.worldtube.app.expression.ExpressionText;
import org.worldtube.app.expression.Unsupported;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;
import org.worldtube.support.Decimals;

/** What a key was set to. Each reading checks the type, and each error names the file, line and key. */
public record Value(String key, Entry entry, Definitions definitions) {
    /** As the least value of a field. */
    public static final double ANY_SIGN = -Double.MAX_VALUE;

    public BadInputException error(String cause) {
        return new BadInputException(place() + ": " + cause);
    }

    /** Runs library code whose complaints are about this value, and puts its place before them. */
    public <T> T withContext(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException refusal) {
            throw new BadInputException(place() + ": " + refusal.getMessage(), refusal);
        }
    }

    /** A finite number, or an expression that does not vary. */
    public double number() {
        return definitions.number(source());
    }

    public double positive() {
        double number = number();
        if (number <= 0) {
            throw error("must be above 0, not " + Decimals.exact(number));
        }
        return number;
    }

    public int integer(int least, int most) {
        double number = number();
        if (number != Math.rint(number) || number < least || number > most) {
            boolean open = most == Integer.MAX_VALUE && number <= most;
            throw error("must be a whole number " + (open ? "of at least " + least : "from " + least + " to " + most)
                    + ", not " + Decimals.exact(number));
        }
        return (int) number;
    }

    public boolean flag() {
        if (entry.content() instanceof Boolean flag) {
            return flag;
        }
        if (entry.text().equalsIgnoreCase("true") || entry.text().equalsIgnoreCase("false")) {
            return Boolean.parseBoolean(entry.text());
        }
        throw expected("true or false");
    }

    public String text() {
        if (entry.content() instanceof String text) {
            return text;
        }
        throw expected("a string in quotes");
    }

    /** One of the options, which the user may write in any letter case. */
    public String choice(List<String> options) {
        return Spelling.match(entry.text(), options)
                .orElseThrow(() -> error(Spelling.unknown("value", entry.text(), options)));
    }

    /** A number or an expression in x, y and t, which is refused where it is below {@code least} or not finite. */
    public Field field(double least) {
        return definitions.field(source(), least);
    }

    public boolean isList() {
        return entry.content() instanceof Entry.Items;
    }

    public List<Value> list() {
        if (!(entry.content() instanceof Entry.Items items)) {
            throw expected("a list in square brackets");
        }
        return items.entries().stream()
                .map(item -> new Value(key, item, definitions))
                .toList();
    }

    /** A list of a fixed size; {@code form} shows it to the user, as in {@code "[x, y]"}. */
    public List<Value> list(int size, String form) {
        if (!(entry.content() instanceof Entry.Items items) || items.entries().size() != size) {
            throw expected(form);
        }
        return list();
    }

    /** The items of a list; one alone needs no brackets. */
    public List<Value> oneOrMore() {
        return isList() ? list() : List.of(this);
    }

    /** A string, or a number as its digits. */
    public String word() {
        return entry.content() instanceof Double ? entry.text() : text();
    }

    /** The x and y of a point as the user wrote it. */
    public double[] point(Georeference georeference) {
        boolean inDegrees = georeference.projection().isPresent();
        String form = inDegrees ? "a point in degrees, as [longitude, latitude]" : "a point, as in [0.5, 0.5]";
        List<Value> coordinates = list(2, form);
        double first = coordinates.get(0).number();
        double second = coordinates.get(1).number();
        if (inDegrees && (Math.abs(first) > 360 || Math.abs(second) > 90)) {
            throw expected(form);
        }
        return georeference.toPlane(first, second);
    }

    public boolean isTable() {
        return entry.content() instanceof Entry.Table;
    }

    /** Whether it is a table that does not ask for a field of the domain file. */
    public boolean isFile() {
        return entry.content() instanceof Entry.Table table
                && table.entries().keySet().stream().noneMatch("field"::equalsIgnoreCase);
    }

    public Path path() {
        try {
            return Path.of(text());
        } catch (InvalidPathException invalid) {
            throw error("is no path: " + invalid.getReason());
        }
    }

    /** A path from a file's folder. A case that was written on Windows may part folders with backslashes. */
    public Path pathBeside(Path file) {
        Path path = file.resolveSibling(path());
        return Files.exists(path) ? path : file.resolveSibling(text().replace('\\', '/'));
    }

    /** The values of a table by their names, in the order of the file. */
    public Map<String, Value> members() {
        if (!(entry.content() instanceof Entry.Table table)) {
            throw Unsupported.periodicWalls(entry.text())
                    .map(this::error)
                    .orElse(expected("a table, as in [" + key + "]"));
        }
        Map<String, Value> members = new LinkedHashMap<>();
        table.entries().forEach((name, member) -> members.put(name, below(name, member)));
        return members;
    }

    /** The value of a table's key, in any letter case. */
    public Optional<Value> member(String name) {
        Map<String, Value> members = members();
        return Spelling.match(name, members.keySet()).map(members::get);
    }

    /** An entry as the value of a key of this table. */
    Value below(String name, Entry member) {
        return new Value(key.isEmpty() ? name : key + "." + name, member, definitions);
    }

    /** The NAME of {@code { field = "NAME" }}. */
    public Value fieldName() {
        return Section.of(this, List.of("field"), new Settings()).required("field");
    }

    public ExpressionText source() {
        if (entry.content() instanceof Double number && !Double.isFinite(number)) {
            throw error("is " + number + ", but must be finite");
        }
        if (entry.content() instanceof String || entry.content() instanceof Double) {
            return new ExpressionText(entry.text(), place());
        }
        throw expected("a number, or an expression in quotes");
    }

    public BadInputException expected(String form) {
        return error("must be " + form + ", not " + Spelling.shortened(entry.text()));
    }

    public String place() {
        return key.isEmpty() ? entry.origin() : entry.origin() + ": " + key;
    }
}
