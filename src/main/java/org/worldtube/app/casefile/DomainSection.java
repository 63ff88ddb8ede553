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
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Field;
import org.worldtube.fem.Method;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.format.DomainFile;
import org.worldtube.mesh.internal.geometry.CellMesh;

/** {@code [domain]}: read in two steps, since the problem may use its data, and the mesh follows the problem's wind. */
final class DomainSection {
    static final List<String> KEYS = List.of("box", "cells", "file", "layers", "size", "mesher");

    private final Section section;
    private final @Nullable DomainFile file;
    private final List<String> notes = new ArrayList<>();
    private @Nullable MeasuredData data;

    private DomainSection(Section section, @Nullable DomainFile file) {
        this.section = section;
        this.file = file;
        if (file != null) {
            notes.addAll(file.notes());
        }
    }

    /** Paths are relative to the case file's folder. */
    static DomainSection read(Section section, Path caseFile) {
        if (section.has("box") == section.has("file")) {
            throw section.error(
                    "box",
                    section.has("box")
                            ? "cannot be given with domain.file; to remove it on the command line, add --set domain.box="
                            : "is required, or else domain.file");
        }
        if (section.has("box")) {
            return new DomainSection(section, null);
        }
        Value name = section.required("file");
        Path path = resolve(name, caseFile);
        DomainFile file = name.blame(() -> DomainFile.read(path));
        section.note("sha256", hash(file.files(), name));
        return new DomainSection(section, file);
    }

    /** The domain file and its companions; none for a box. */
    List<Path> files() {
        return file == null ? List.of() : file.files();
    }

    /** What the user should know about how the file was understood. It is complete once the mesh is made. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    /** The components of the point data that {@code { field = name }} asks for; none may be below {@code least}. */
    List<Field> measured(Value name, int components, double least) {
        if (file == null
                || !(file.geometry() instanceof CellMesh mesh)
                || mesh.fields().isEmpty()) {
            throw name.error("the domain has no point data; domain.file must be a VTU or Gmsh mesh that has some");
        }
        data = data == null ? new MeasuredData(mesh) : data;
        return data.fields(name, components, least);
    }

    /** The starting mesh. */
    Mesh mesh(Section problemSection, Resolution resolution, Method method) {
        StartingMesh start = new StartingMesh(section, problemSection, resolution, method);
        return file == null ? start.ofBox() : new FileMesh(start, section, problemSection).ofFile(file, notes::add);
    }

    /** A case that was written on Windows may part folders with backslashes. */
    private static Path resolve(Value name, Path caseFile) {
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
    private static String hash(List<Path> files, Value name) {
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
