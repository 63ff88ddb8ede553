package org.worldtube.app.casefile;

/** The labels of {@code [units]}, which convert nothing. Each is the user's own text, and empty if it is not known. */
public record Units(String length, String time, String concentration) {

    /** A quantity with its unit in brackets, as in {@code x (m)}; the quantity alone if the unit is empty. */
    public static String labelled(String quantity, String unit) {
        return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
    }

    /** Concentration times time; empty unless both are known. */
    public String dose() {
        return concentration.isEmpty() || time.isEmpty() ? "" : grouped(concentration) + " " + time;
    }

    /** Concentration times an area, or times a volume where there is a depth; empty unless both are known. */
    public String mass(boolean hasDepth) {
        if (concentration.isEmpty() || length.isEmpty()) {
            return "";
        }
        String space = length + (hasDepth ? "³" : "²");
        return concentration.endsWith("/" + space)
                ? concentration.substring(0, concentration.length() - space.length() - 1)
                : grouped(concentration) + " " + space;
    }

    /** Empty unless both units are known. */
    public String perTime(String unit) {
        return unit.isEmpty() || time.isEmpty() ? "" : unit + "/" + time;
    }

    /** {@code mg/l s} would put the seconds below the line. */
    private static String grouped(String unit) {
        return unit.contains("/") ? "(" + unit + ")" : unit;
    }
}
