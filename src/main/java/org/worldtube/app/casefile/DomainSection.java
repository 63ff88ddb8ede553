package org.worldtube.app.casefile;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.worldtube.adapt.StartingMesh;
import org.worldtube.app.casefile.field.CaseFields;
import org.worldtube.app.casefile.geometry.BoxKey;
import org.worldtube.app.casefile.geometry.Distortion;
import org.worldtube.app.casefile.geometry.DomainMesher;
import org.worldtube.app.casefile.geometry.DomainSource;
import org.worldtube.app.casefile.geometry.TimeSpan;
import org.worldtube.app.casefile.value.Checksums;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/** {@code [domain]}: read in two steps, since the problem may use its data, and the mesh follows the problem's wind. */
final class DomainSection {
    static final List<String> KEYS = List.of(
            "box",
            "coordinates",
            "cells",
            "file",
            "feature",
            "land",
            "layers",
            SlabChoice.KEY,
            "size",
            "detail",
            "mesher",
            "boundary_array",
            "region_array");

    private final Section root;
    private final Section section;
    private final DomainSource source;
    private final @Nullable Domain file;
    private final Georeference georeference;
    private final CaseFields fields;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Domain shore;

    /** Paths are relative to the case file's folder. */
    DomainSection(Section root, Path caseFile) {
        this.root = root;
        Section problem = root.section("problem", ProblemSection.KEYS);
        Optional<Instant> start = TimeSpan.start(problem);
        section = root.section("domain", KEYS);
        source = DomainSource.read(section, problem, root.openSection("define"), caseFile);
        file = source.file();
        georeference = new Georeference(start, source.projection());
        fields = new CaseFields(caseFile, file, georeference, this::window, this::vertices);
        if (file != null) {
            notes.addAll(file.notes());
        }
    }

    Georeference georeference() {
        return georeference;
    }

    /** The box in x, y and t around all that the run needs. That of a steady problem has no duration. */
    Bounds window() {
        if (file != null && file.dimension() == 3) {
            return file.bounds();
        }
        Section problem = root.section("problem", ProblemSection.KEYS).unrecorded();
        Waters waters = source.waters();
        return BoxKey.until(
                waters != null ? waters.bounds() : file != null ? file.bounds() : BoxKey.read(section, false),
                problem.flag("steady", false) ? 0 : TimeSpan.end(problem));
    }

    /** The x and y of the domain's vertices, which measured data must cover: the window's corners may lie far out. */
    private List<double[]> vertices() {
        Waters waters = source.waters();
        return waters != null ? waters.vertices() : (file == null ? Domain.rectangle(window()) : file).vertices();
    }

    /** The domain file and its companions; none for a box. */
    List<Path> files() {
        return source.files();
    }

    /** Whether the walls are {@code coast}, {@code islands} and {@code sea}, which have conditions of their own. */
    boolean isCoast() {
        return source.isCoast();
    }

    /** What the user should know about how the file was understood, and about the plane in which its mesh lies. */
    List<String> notes(Mesh mesh) {
        Optional<String> distortion = georeference
                .projection()
                .flatMap(map -> Distortion.of(mesh, map).warning());
        return Stream.concat(notes.stream().distinct(), distortion.stream()).toList();
    }

    CaseFields fields() {
        return fields;
    }

    /** What to add to the message that a boundary or a region is unknown: nothing, or a likely cause in the file. */
    String namingAdvice() {
        return file == null
                ? ""
                : file.namingNotes().stream().map(note -> "; " + note).collect(Collectors.joining());
    }

    /** Whether the starting mesh is made of layers in time. */
    boolean isExtruded() {
        return (file == null || file.dimension() == 2) && !DomainMesher.asksForTetGen(section);
    }

    /** The starting mesh. {@code bytes} gives the memory of a solve from its cells. */
    Mesh mesh(Section problemSection, StartingMesh defaults, DoubleUnaryOperator bytes) {
        if (georeference.projection().isPresent()) {
            UnitSlips.requireMetres(section, window().length());
            notes.addAll(UnitSlips.notes(root));
        }
        DomainMesher mesher = new DomainMesher(section, problemSection, defaults, bytes);
        Waters waters = source.waters();
        if (waters == null) {
            return file == null ? mesher.ofBox() : mesher.ofFile(file, notes::add);
        }
        if (!isCoast()) {
            return mesher.ofLonLatBox(waters.bounds(), waters.projection().orElseThrow());
        }
        if (shore == null) {
            shore = new ShoreKeys(root, waters, georeference).outline(section, defaults, mesher.endTime());
            notes.addAll(shore.notes());
        }
        return mesher.ofShore(shore);
    }

    /** Puts the checksums of the domain's file among the settings, once the case has asked for all its fields. */
    void noteChecksums() {
        Waters waters = source.waters();
        if (file != null) {
            note(new Checksums(file.checksum(), Checksums.ofBytes(files(), section.required("file"))));
        } else if (waters != null && shore != null) {
            note(Checksums.ofShore(waters, shore, files().get(0)));
        }
    }

    private void note(Checksums checksums) {
        section.note("sha256", Checksums.text(List.of(checksums)));
    }
}
