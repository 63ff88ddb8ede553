package org.worldtube.app.text;

/** What several messages tell the user to do. */
public final class Advice {
    public static final String MORE_MEMORY = "set WORLDTUBE_JAVA_OPTS=-Xmx<size> for a larger heap";
    public static final String OTHER_FOLDER = "choose another folder with --out";

    private Advice() {}
}
