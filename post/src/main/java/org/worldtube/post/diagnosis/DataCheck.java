package org.worldtube.post.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.worldtube.fem.Coefficient;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.fem.StateField;
import org.worldtube.fem.internal.sample.SamplePoints;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** Looks for data that cannot be used before any solve does. Each field is read only where a solve would read it. */
final class DataCheck {

    private final Mesh mesh;
    private final SplittableRandom random = new SplittableRandom(1);

    private DataCheck(Mesh mesh) {
        this.mesh = mesh;
    }

    static void sample(Problem problem, Mesh mesh, int samples) {
        List<Problem> regions = problem.inRegions(mesh);
        List<List<Field>> inside = regions.stream().map(DataCheck::inside).toList();
        List<Condition> conditions = problem.conditionsOn(mesh);
        DataCheck check = new DataCheck(mesh);
        for (int sample = 0; sample < samples; sample++) {
            int cell = check.random.nextInt(mesh.cellCount());
            for (int corner = 0; corner < 4; corner++) {
                int tag = mesh.faceTag(cell, corner);
                if (tag >= 0) {
                    check.read(
                            List.of(
                                    conditions.get(tag).data(),
                                    conditions.get(tag).transfer()),
                            cell,
                            corner);
                } else if (tag == Mesh.START && !problem.isSteady()) {
                    check.read(List.of(regions.get(mesh.region(cell)).initial()), cell, corner);
                    check.readAtInitialState(regions.get(mesh.region(cell)), cell, corner);
                }
            }
            if (problem.isSteady()) {
                check.readAtInitialState(regions.get(mesh.region(cell)), cell, SamplePoints.IN_CELL);
            }
            check.read(inside.get(mesh.region(cell)), cell, SamplePoints.IN_CELL);
        }
    }

    /** The fields that apply in every cell, but the constants, which have been checked. */
    private static List<Field> inside(Problem problem) {
        List<Field> fields = new ArrayList<>(Coefficient.varyingIn(problem));
        fields.add(problem.source());
        problem.releases().values().forEach(release -> fields.add(release.rate()));
        problem.wells()
                .values()
                .forEach(well -> fields.addAll(
                        List.of(well.screen().rate(), well.injection().rate())));
        problem.exact().ifPresent(fields::add);
        fields.removeIf(field -> field.constant().isPresent());
        return fields;
    }

    /** Newton's method starts there. */
    private void readAtInitialState(Problem region, int cell, int opposite) {
        for (Coefficient coefficient : Coefficient.values()) {
            if (region.field(coefficient) instanceof StateField field) {
                double[] point = SamplePoints.random(mesh, cell, opposite, random);
                double value = region.at(point[0], point[1], point[2]).orNaN().value(field);
                if (!(value >= coefficient.minimum() && value <= Double.MAX_VALUE)) {
                    throw new BadInputException(String.format(
                            Locale.ROOT,
                            "%s: is %g for the initial state at x = %g, y = %g, where %s is %g, but must be %s",
                            field.name(),
                            value,
                            point[0],
                            point[1],
                            region.name(),
                            region.initial().at(point[0], point[1], point[2]),
                            Double.isFinite(value) ? "at least 0" : "finite"));
                }
            }
        }
    }

    /** Reads at one point of a cell, or of its face opposite a corner. */
    private void read(List<Field> fields, int cell, int opposite) {
        double[] point = SamplePoints.random(mesh, cell, opposite, random);
        for (Field field : fields) {
            field.at(point[0], point[1], point[2]);
        }
    }
}
