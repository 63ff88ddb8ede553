package org.worldtube.app.casefile.geometry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.value.FileNames;
import org.worldtube.app.casefile.value.Section;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.domain.Coasts;
import org.worldtube.data.NetcdfFile;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.MapProjection;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.Waters;

/**
 * What gives the domain its shape. A plain box has neither part.
 *
 * @param file a mesh, an outline or a surface
 * @param waters the polygons of GeoJSON, the wet part of a NetCDF file, or a box in degrees, which has no files
 */
public record DomainSource(@Nullable Domain file, @Nullable Waters waters, List<Path> files) {
    private static final List<String> FOR_VTU = List.of("boundary_array", "region_array");
    private static final List<String> FOR_GEOJSON = List.of("feature", "land");

    public static DomainSource read(Section section, Section problem, Section define, Path caseFile) {
        if (section.has("box") && !section.has("file")) {
            section.refuse(FOR_VTU, "is for a VTU file; a box has its own names");
            section.refuse(FOR_GEOJSON, "is for a GeoJSON file");
            section.refuse(List.of("detail"), "is for the shore of a GeoJSON or NetCDF file");
            if (!inDegrees(section, false)) {
                return new DomainSource(null, null, List.of());
            }
            Bounds box = BoxKey.read(section, true);
            return new DomainSource(null, section.withContext("box", () -> Waters.ofBox(box)), List.of());
        }
        Value name = section.value("file")
                .orElseGet(() -> forecast(section, problem.unrecorded(), define.unrecorded(), caseFile));
        List<Path> paths = FileNames.of(name, caseFile);
        Path path = paths.get(0);
        if (paths.size() > 1 && !NetcdfFile.isNetcdf(path)) {
            throw name.error("names " + paths.size() + " files, but only NetCDF files are read as one");
        }
        if (!Waters.isGeoJson(path)) {
            section.refuse(FOR_GEOJSON, "is for a GeoJSON file");
        }
        if (!Coasts.isCoast(path)) {
            return ofMeshFile(section, name, path);
        }
        section.refuse(FOR_VTU, "is for a VTU file");
        boolean inDegrees = inDegrees(section, name.withContext(() -> Coasts.hasDegrees(paths)));
        Waters.View view = new Waters.View(inDegrees, section.has("box") ? BoxKey.read(section, inDegrees) : null);
        List<String> features = section.value("feature")
                .map(value -> value.isList()
                        ? value.list().stream().map(Value::word).toList()
                        : List.of(value.entry().text()))
                .orElse(List.of());
        boolean land = section.has("land") && section.flag("land", false);
        Waters waters = name.withContext(
                () -> land ? Waters.aroundPolygons(path, features, view) : Coasts.read(paths, features, view));
        section.note("file", name.entry().text());
        return new DomainSource(null, waters, List.of(path));
    }

    /** Whether the walls are those of a shore. */
    public boolean isCoast() {
        return waters != null && !files.isEmpty();
    }

    public Optional<MapProjection> projection() {
        return waters != null ? waters.projection() : file != null ? file.projection() : Optional.empty();
    }

    private static DomainSource ofMeshFile(Section section, Value name, Path path) {
        section.refuse(
                List.of("box"),
                "cannot be given with domain.file, unless that is GeoJSON or NetCDF; to remove it on the command line,"
                        + " add --set domain.box=");
        section.refuse(List.of("detail"), "is for the shore of a GeoJSON or NetCDF file");
        String boundaryArray = section.value("boundary_array").map(Value::text).orElse(null);
        String regionArray = section.value("region_array").map(Value::text).orElse(null);
        Domain file = name.withContext(() -> Domain.read(path, boundaryArray, regionArray));
        return new DomainSource(
                inDegrees(section, false) ? section.withContext("coordinates", file::projected) : file,
                null,
                file.files());
    }

    private static boolean inDegrees(Section section, boolean implied) {
        if (implied) {
            return section.choice("coordinates", "lonlat", "plane").equals("lonlat");
        }
        return section.has("coordinates")
                && section.choice("coordinates", "plane", "lonlat").equals("lonlat");
    }

    /** A case with no domain takes that of its velocity's NetCDF file, or else of the only one that it defines. */
    private static Value forecast(Section section, Section problem, Section define, Path caseFile) {
        List<Value> names = netcdfFiles(problem.value("velocity").stream().toList(), caseFile);
        if (names.isEmpty()) {
            names = netcdfFiles(define.names().stream().map(define::required).toList(), caseFile);
        }
        if (names.size() > 1) {
            throw section.error(
                    "file",
                    "is required, to say whose water is the domain: "
                            + String.join(
                                    " or ",
                                    names.stream()
                                            .map(name -> name.entry().text())
                                            .toList()));
        }
        return names.stream().findFirst().orElseThrow(() -> section.error("box", "is required, or else domain.file"));
    }

    private static List<Value> netcdfFiles(List<Value> fields, Path caseFile) {
        Map<Path, Value> names = new LinkedHashMap<>();
        for (Value field : fields) {
            if (field.isFile()) {
                field.member("file").ifPresent(name -> {
                    Path path = FileNames.of(name, caseFile).get(0);
                    if (Coasts.isCoast(path)) {
                        names.putIfAbsent(path.normalize(), name);
                    }
                });
            }
        }
        return new ArrayList<>(names.values());
    }
}
