package org.worldtube.output.internal.vtk;

/** The list from which ParaView plays a series of files. */
public final class PvdFile {
    private final StringBuilder entries = new StringBuilder();

    /** Adds a file, whose name is one of ours and so needs no escaping. */
    public void add(double time, String name) {
        entries.append("  <DataSet timestep=\"" + time + "\" part=\"0\" file=\"" + name + "\"/>\n");
    }

    public String text() {
        return VtuFile.PROLOGUE + "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n" + entries
                + "</Collection>\n</VTKFile>\n";
    }
}
