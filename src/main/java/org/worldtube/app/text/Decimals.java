package org.worldtube.app.text;

/** Numbers as a person would type them. */
public final class Decimals {
    private Decimals() {}

    public static String exact(double value) {
        return org.worldtube.support.Decimals.exact(value);
    }

    public static String rounded(double value, int digits) {
        return org.worldtube.support.Decimals.rounded(value, digits);
    }
}
