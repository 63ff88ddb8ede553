package org.worldtube.output;

import org.worldtube.mesh.Georeference;

/** What the numbers in the files stand for. A unit is a label, which converts nothing; it is empty if it is not known. */
public record Legend(Georeference georeference, String length, String time, String concentration, String dose) {
    /** Plain coordinates, with no dates and no units. */
    public static final Legend NONE = new Legend(Georeference.NONE, "", "", "", "");
}
