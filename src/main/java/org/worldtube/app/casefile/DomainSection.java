package org.worldtube.app.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.expression.Input;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.Georeference;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.io.Domain;

/** {@code [domain]}: read in two steps, since the problem may use its data, and the mesh follows the problem's wind. */
final class DomainSection {
    static final List<String> KEYS = List.of(
            "box", "coordinates", "cells", "file", "layers", "size", "mesher", "boundary_array", "region_array");

    private final Section section;
    private final @Nullable Domain file;
    private final List<String> notes = new ArrayList<>();

    private final Section problemSection;
    private final Georeference georeference;
    private final DataFiles data;

    private DomainSection(Section section, Section problemSection, @Nullable Domain file, Path caseFile) {
        data = new DataFiles(this, caseFile);
        this.problemSection = problemSection;
        Optional<MapProjection> projection = Optional.empty();
        if (section.has("coordinates")
                && section.choice("coordinates", "plane", "lonlat").equals("lonlat")) {
            Bounds box = StartingMesh.box(section, 0);
            MapProjection map = MapProjection.centredAt((box.minX() + box.maxX()) / 2, (box.minY() + box.maxY()) / 2);
            file = Domain.rectangle(box, map);
            projection = Optional.of(map);
        }
        georeference = new Georeference(TimeSpan.start(problemSection), projection);
        this.section = section;
        this.file = file;
        if (file != null) {
            notes.addAll(file.notes());
        }
    }

    /** Paths are relative to the case file's folder. */
    static DomainSection read(Section root, Path caseFile) {
        Section problem = root.section("problem", ProblemSection.KEYS);
        Section section = root.section("domain", KEYS);
        if (section.has("box") == section.has("file")) {
            throw section.error(
                    "box",
                    section.has("box")
                            ? "cannot be given with domain.file; to remove it on the command line, add --set domain.box="
                            : "is required, or else domain.file");
        }
        if (section.has("box")) {
            for (String key : List.of("boundary_array", "region_array")) {
                if (section.has(key)) {
                    throw section.error(key, "is for a VTU file; a box has its own names");
                }
            }
            return new DomainSection(section, problem, null, caseFile);
        }
        Value name = section.required("file");
        Path path = resolve(name, caseFile);
        String boundaryArray = section.value("boundary_array").map(Value::text).orElse(null);
        String regionArray = section.value("region_array").map(Value::text).orElse(null);
        Domain file = name.withContext(() -> Domain.read(path, boundaryArray, regionArray));
        section.note("sha256", hash(file.files(), name));
        return new DomainSection(section, problem, file, caseFile);
    }

    Georeference georeference() {
        return georeference;
    }

    /** The box in x, y and t around all that the run needs. That of a steady problem has no duration. */
    Bounds window() {
        if (file != null && file.dimension() == 3) {
            return file.bounds();
        }
        double end =
                problemSection.has("steady") && problemSection.flag("steady", false) ? 0 : TimeSpan.end(problemSection);
        if (file == null) {
            return StartingMesh.box(section, end);
        }
        Bounds plan = file.bounds();
        return new Bounds(plan.minX(), plan.maxX(), plan.minY(), plan.maxY(), 0, end);
    }

    /** The x and y of the domain's vertices, which measured data must cover: the window's corners may lie far out. */
    List<double[]> vertices() {
        return (file == null ? Domain.rectangle(window()) : file).vertices();
    }

    /** The domain file and its companions; none for a box. */
    List<Path> files() {
        return file == null ? List.of() : file.files();
    }

    /** What the user should know about how the file was understood. It is complete once the mesh is made. */
    List<String> notes() {
        return notes.stream().distinct().toList();
    }

    /** The components of the data that {@code { field = name }} asks for; none may be below {@code least}. */
    List<Field> measured(Value name, int components, double least) {
        return MeasuredData.fields(file, name, components, least);
    }

    /** The case's other files. */
    DataFiles data() {
        return data;
    }

    /** A {@code { file = ... }} or a {@code { field = name }}, for expressions to use. */
    Input input(Value value) {
        return DataFiles.isFile(value)
                ? data.input(value)
                : MeasuredData.input(file, value.fieldName().orElseThrow());
    }

    /** A number, an expression, {@code { file = ... }} or {@code { field = name }}. */
    Field field(Value value, double least) {
        if (DataFiles.isFile(value)) {
            return data.fields(value, 1, least).get(0);
        }
        return value.fieldName().map(name -> measured(name, 1, least).get(0)).orElseGet(() -> value.field(least));
    }

    /** Whether a field, or one in a list of them, has t in its expression or steps in its data. */
    boolean variesInTime(Value value) {
        if (value.isList()) {
            return value.list().stream().anyMatch(this::variesInTime);
        }
        if (DataFiles.isFile(value)) {
            return data.variesInTime(value);
        }
        Optional<Value> name = value.fieldName();
        return name.isPresent()
                ? MeasuredData.variesInTime(file, name.get())
                : value.definitions().usesTime(value.source());
    }

    /** What to add to the message that a boundary or a region is unknown: nothing, or a likely cause in the file. */
    String namingAdvice() {
        return file == null
                ? ""
                : file.namingNotes().stream().map(note -> "; " + note).collect(Collectors.joining());
    }

    /** The starting mesh. */
    Mesh mesh(Section problemSection, Resolution resolution, Method method) {
        StartingMesh start = new StartingMesh(section, problemSection, resolution, method);
        return file == null ? start.ofBox() : new FileMesh(start, section, problemSection).ofFile(file, notes::add);
    }

    /** A case that was written on Windows may part folders with backslashes. */
    static Path resolve(Value name, Path caseFile) {
        try {
            Path path = caseFile.resolveSibling(name.text());
            return Files.exists(path)
                    ? path
                    : caseFile.resolveSibling(name.text().replace('\\', '/'));
        } catch (InvalidPathException invalid) {
            throw name.error("is no path: " + invalid.getReason());
        }
    }

    /** A resumed study compares this, not the path, so that a case may be moved. */
    static String hash(List<Path> files, Value name) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (Path file : files) {
                try (InputStream content = new DigestInputStream(Files.newInputStream(file), digest)) {
                    content.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException failure) {
            throw name.error("cannot be read: " + failure.getMessage());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
