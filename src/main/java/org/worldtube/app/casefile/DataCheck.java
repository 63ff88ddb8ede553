package org.worldtube.app.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.worldtube.fem.Condition;
import org.worldtube.fem.Field;
import org.worldtube.fem.Problem;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Mesh;

/** Looks for data that cannot be used before any solve does. Each field is read only where a solve would read it. */
public final class DataCheck {
    static final int NO_CORNER = -1;

    private final Mesh mesh;
    private final SplittableRandom random = new SplittableRandom(1);

    private DataCheck(Mesh mesh) {
        this.mesh = mesh;
    }

    /**
     * Reads the fields at the same scattered points on every run: inside so many cells, and on their outer faces.
     *
     * @throws BadInputException with the key and the point, for a value that is not finite or has the wrong sign
     */
    public static void sample(Problem problem, Mesh mesh, int samples) {
        List<Problem> regions = new ArrayList<>();
        for (int region = 0; region < mesh.regions().size(); region++) {
            regions.add(problem.in(mesh, region));
        }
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
                }
            }
            check.read(inside.get(mesh.region(cell)), cell, NO_CORNER);
        }
    }

    /** The fields that apply in every cell, but the constants, which have been checked. */
    private static List<Field> inside(Problem problem) {
        List<Field> fields = new ArrayList<>(List.of(
                problem.diffusionXx(),
                problem.diffusionXy(),
                problem.diffusionYy(),
                problem.dispersivityAlong(),
                problem.dispersivityAcross(),
                problem.velocityX(),
                problem.velocityY(),
                problem.decay(),
                problem.depth(),
                problem.retardation(),
                problem.source()));
        problem.releases().values().forEach(release -> fields.add(release.rate()));
        problem.exact().ifPresent(fields::add);
        fields.removeIf(field -> field.constant().isPresent());
        return fields;
    }

    /** Reads at one point of a cell, or of its face opposite a corner. */
    private void read(List<Field> fields, int cell, int opposite) {
        double[] point = randomPoint(mesh, cell, opposite, random);
        for (Field field : fields) {
            field.at(point[0], point[1], point[2]);
        }
    }

    static double[] randomPoint(Mesh mesh, int cell, int opposite, SplittableRandom random) {
        double[] point = new double[3];
        double total = 0;
        for (int corner = 0; corner < 4; corner++) {
            if (corner != opposite) {
                double weight = -Math.log(random.nextDouble(Double.MIN_NORMAL, 1));
                total += weight;
                // A running mean keeps a coordinate that all corners share exactly.
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] += weight / total * (mesh.coordinate(mesh.vertex(cell, corner), axis) - point[axis]);
                }
            }
        }
        return point;
    }
}
