package org.worldtube.output.internal.vtk;

import java.util.Optional;

/** The list from which ParaView plays a series of files. */
public final class PvdFile {
    private final StringBuilder entries = new StringBuilder();

    /** Adds a file, whose name is one of ours and so needs no escaping. */
    public void add(double time, String name) {
        add(time, Optional.empty(), name);
    }

    /** The same, with the time as a date too. */
    public void add(double time, Optional<String> date, String name) {
        entries.append("  <DataSet timestep=\"" + time
                + date.map(text -> "\" date=\"" + text).orElse("") + "\" part=\"0\" file=\"" + name + "\"/>\n");
    }

    public String text() {
        return VtuFile.PROLOGUE + "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n" + entries
                + "</Collection>\n</VTKFile>\n";
    }
}
