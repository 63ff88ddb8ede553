package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;

/** In a case in degrees, the numbers that look like degrees or hours, though they are metres and seconds. */
final class UnitSlips {
    /** A number of hours is mostly below this: ten days. */
    private static final double MAX_HOURS = 240;

    private UnitSlips() {}

    /** Said before the mesh is made, which such a size would not survive. */
    static void requireMetres(Section domain, double length) {
        domain.unrecorded().value("size").ifPresent(size -> {
            if (size.positive() < 1 && length > 1000) {
                throw size.error(
                        "is in metres, not in degrees, and " + size.entry().text() + " m is too fine to start from");
            }
        });
    }

    static List<String> notes(Section root) {
        List<String> notes = new ArrayList<>();
        for (Value radius : FieldKeys.values(root.unrecorded(), List.of("radius"))) {
            if (radius.number() < 1) {
                notes.add(radius.key() + " is in metres, not in degrees: it is "
                        + radius.entry().text() + " m");
            }
        }
        for (Value end : FieldKeys.values(root.unrecorded(), List.of("end_time"))) {
            if (end.entry().content() instanceof Double seconds && seconds <= MAX_HOURS) {
                notes.add(end.key() + " is in seconds: for hours, write \""
                        + end.entry().text() + "*3600\" or a date");
            }
        }
        return notes;
    }
}
