package org.worldtube.data.internal.cf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import org.worldtube.data.internal.netcdf.Attributes;
import org.worldtube.data.internal.netcdf.Variable;
import org.worldtube.mesh.BadInputException;
import org.worldtube.support.internal.Excerpts;

/** Which values of a land-sea mask are water. */
public final class Mask {
    private static final String WATER = "sea|ocean|[a-z]*water|wet|lake|river|active";
    private static final String LAND = "land|dry|ground|inactive";
    private static final String NOT = "(?:no[nt]?[-_ ]?)";
    /** As in "1 = land" or "0 for sea". */
    private static final Pattern LEGEND =
            Pattern.compile("(?i)(?<![\\d.])(\\d)(?:\\.0?)? *(?:[=:]|for|is|over) *(" + WATER + "|" + LAND + ")\\b");
    /** Packing may move a 0 by less. */
    private static final double ROUNDING = 1e-3;

    private Mask() {}

    public static boolean isMask(Variable variable) {
        return variable.attributes().text("standard_name").matches("(?i)(land|sea)_binary_mask|mask(_rho)?")
                || Customary.MASK.has(variable.name());
    }

    /** What it says of each value comes before its standard name, which CROCO has the wrong way round. */
    public static DoublePredicate water(Variable mask) {
        Attributes attributes = mask.attributes();
        boolean bits = attributes.has("flag_masks") && !attributes.has("flag_values");
        Map<Long, String> meanings = meanings(attributes, bits);
        List<Long> water = codes(meanings, WATER, LAND);
        List<Long> land = codes(meanings, LAND, WATER);
        if (!water.isEmpty() || !land.isEmpty()) {
            return value -> {
                long code = Math.round(value);
                LongPredicate holds = flag -> (bits && flag != 0) ? (code & flag) != 0 : code == flag;
                return !Double.isNaN(value)
                        && land.stream().noneMatch(holds::test)
                        && (water.isEmpty() || water.stream().anyMatch(holds::test));
            };
        }
        String standardName = attributes.text("standard_name");
        if (!meanings.isEmpty() && !standardName.endsWith("_binary_mask")) {
            throw new BadInputException("its mask " + mask + " has the flags "
                    + Excerpts.quoted(String.join(" ", meanings.values())) + ", and calls none of them water or land");
        }
        return standardName.equals("land_binary_mask")
                ? value -> Math.abs(value) < ROUNDING
                : value -> value >= ROUNDING;
    }

    /** From CF's flags (3.5), ROMS's options, or else a legend in words. */
    private static Map<Long, String> meanings(Attributes mask, boolean bits) {
        Map<Long, String> meanings = new TreeMap<>();
        List<String> words = mask.words("flag_meanings");
        double[] codes = mask.numbers(bits ? "flag_masks" : "flag_values");
        for (int flag = 0; flag < words.size(); flag++) {
            meanings.put(flag < codes.length ? Math.round(codes[flag]) : flag, words.get(flag));
        }
        for (long code = 0; code < 2; code++) {
            if (mask.has("option_" + code)) {
                meanings.putIfAbsent(code, mask.text("option_" + code));
            }
        }
        if (meanings.isEmpty()) {
            LEGEND.matcher(String.join(
                            " ",
                            mask.text("long_name"),
                            mask.text("description"),
                            mask.text("comment"),
                            mask.text("units")))
                    .results()
                    .forEach(entry -> meanings.put(Long.valueOf(entry.group(1)), entry.group(2)));
        }
        return meanings;
    }

    /** Those whose meaning has one of the words, or denies one of their opposites. */
    private static List<Long> codes(Map<Long, String> meanings, String words, String opposites) {
        Pattern named =
                Pattern.compile(NOT + "(" + opposites + ")|(?!no[nt]?[-_ ])(.*[^a-z])?(" + words + ")([^a-z].*)?");
        return meanings.entrySet().stream()
                .filter(flag ->
                        named.matcher(flag.getValue().toLowerCase(Locale.ROOT)).matches())
                .map(Map.Entry::getKey)
                .toList();
    }
}
