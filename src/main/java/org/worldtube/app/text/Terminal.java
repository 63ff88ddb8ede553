package org.worldtube.app.text;

/** The terminal that standard output goes to, if any. */
public final class Terminal {
    private Terminal() {}

    /** The characters in a line, as the launcher found them; no limit for a file or a pipe. */
    public static int width() {
        int columns = Integer.getInteger("worldtube.columns", 0);
        return columns > 0 ? columns : Integer.MAX_VALUE;
    }
}
