package org.worldtube.app.casefile.field;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.worldtube.app.casefile.value.Value;
import org.worldtube.app.expression.InputField;
import org.worldtube.app.text.Spelling;
import org.worldtube.fem.Field;
import org.worldtube.fem.Range;
import org.worldtube.mesh.Bounds;
import org.worldtube.mesh.io.Domain;
import org.worldtube.mesh.io.MeshField;

/** A component of the point data or the cell data of the domain file, as a field of the problem. */
record MeasuredData(MeshField values) implements Field {
    /** A scalar, or a wind. Files give a wind a third component, which is left out. */
    static List<Field> fields(@Nullable Domain domain, Value name, int components, double least) {
        List<MeshField> stored = stored(domain, name);
        if (stored.size() != components && !(components == 2 && stored.size() == 3)) {
            throw name.error("needs " + (components == 1 ? "1 component" : "2 or 3 components") + ", but "
                    + Spelling.quoted(name.text()) + " has " + stored.size());
        }
        return stored.subList(0, components).stream()
                .map(component -> name.<Field>withContext(() -> checked(component, least)))
                .toList();
    }

    /** A scalar or a wind, whichever the file has. */
    static InputField input(@Nullable Domain domain, Value name) {
        int components = stored(domain, name).size() == 1 ? 1 : 2;
        return new InputField(
                Spelling.quoted(name.text()),
                fields(domain, name, components, Value.ANY_SIGN),
                true,
                variesInTime(domain, name));
    }

    static boolean variesInTime(@Nullable Domain domain, Value name) {
        return stored(domain, name).get(0).variesInTime();
    }

    private static List<MeshField> stored(@Nullable Domain domain, Value name) {
        if (domain == null
                || (domain.pointDataNames().isEmpty() && domain.cellDataNames().isEmpty())) {
            throw name.error("the domain has no point data and no cell data; domain.file must be a mesh that has some");
        }
        List<String> names = new ArrayList<>(domain.pointDataNames());
        names.addAll(domain.cellDataNames());
        String known = Spelling.match(name.text(), names)
                .orElseThrow(() -> name.error(Spelling.unknown("field", name.text(), names)));
        return name.withContext(() -> domain.field(known));
    }

    private static MeasuredData checked(MeshField values, double least) {
        values.requireAtLeast(least);
        return new MeasuredData(values);
    }

    @Override
    public double at(double x, double y, double t) {
        return values.at(x, y, t);
    }

    @Override
    public Optional<Range> range(Bounds box) {
        DoubleSummaryStatistics range = values.range(box);
        return Optional.of(new Range(range.getMin(), range.getMax()));
    }
}
