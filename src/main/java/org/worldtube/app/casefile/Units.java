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

    /** Length per time; empty unless both are known. */
    public String speed() {
        return length.isEmpty() || time.isEmpty() ? "" : length + "/" + time;
    }

    /** {@code mg/l s} would put the seconds below the line. */
    private static String grouped(String unit) {
        return unit.contains("/") ? "(" + unit + ")" : unit;
    }
}
