package org.worldtube.output.internal.vtk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.internal.slab.SlabErrors;
import org.worldtube.fem.CellView;
import org.worldtube.fem.ErrorNorms;
import org.worldtube.fem.Field;
import org.worldtube.fem.Solution;

/** What a level's file holds beside φ, J and the flux. A slab's array is made only when it is written. */
public final class LevelArrays {
    private static final String MARKED = "marked";
    private static final String ERROR = "error";

    private final Solution solution;
    private final Optional<Field> exact;

    /** By the cells of all slabs; those of a brick or a prism add up. */
    private final Map<String, IntToDoubleFunction> onCells = new LinkedHashMap<>();

    public LevelArrays(Solution solution) {
        this.solution = solution;
        exact = Optional.empty();
    }

    public LevelArrays(Level level) {
        solution = level.solution();
        exact = level.errors().map(ErrorNorms::exact);
        double[] indicators = level.indicators();
        onCells.put("indicator", cell -> indicators[cell]);
        level.marks().ifPresent(marks -> {
            BitSet marked = marks.get();
            onCells.put(MARKED, cell -> marked.get(cell) ? 1 : 0);
        });
        level.errors().ifPresent(errors -> onCells.put(ERROR, cell -> errors.squaresByCell()[cell]));
    }

    public void writeTo(FileChannel file) throws IOException {
        SlabErrors cells = new SlabErrors(solution);
        int count = solution.slabs().size();
        if (count == 1) {
            ofSlab(solution.slabs().get(0), 0).writeTo(file);
        } else {
            new VtuWriter(count, slab -> ofSlab(solution.slabs().get(slab), cells.firstCell(slab)), file).write();
        }
    }

    private VtuFile ofSlab(Solution slab, int firstCell) {
        VtuFile file = VtuFile.ofLevel(slab);
        CellView view = file.grid();
        slab.lambdaAt(view).ifPresent(lambda -> file.addOnPoints("lambda", lambda));
        for (int index = 1; index < slab.species().size(); index++) {
            Solution other = slab.species().get(index);
            file.addOnPoints("phi_" + (index + 1), () -> {
                CellView own = VtuFile.ofLevel(other).grid();
                return IntStream.range(0, own.nodeCount()).mapToDouble(own::phi).toArray();
            });
        }
        exact.ifPresent(field -> file.addOnPoints("exact", () -> sampled(field, view)));
        if (slab.elementOf(slab.mesh().cellCount() - 1) >= view.cellCount()) {
            // A user's own solution does not say which cells make up a brick or a prism.
            return file;
        }
        onCells.forEach((name, values) -> file.addOnCells(
                name,
                () -> Arrays.stream(file.byElement(slab, cell -> values.applyAsDouble(firstCell + cell)))
                        .map(sum -> name.equals(ERROR) ? Math.sqrt(sum) : name.equals(MARKED) ? Math.signum(sum) : sum)
                        .toArray()));
        return file;
    }

    private static double[] sampled(Field field, CellView view) {
        double[] place = new double[3];
        return IntStream.range(0, view.nodeCount())
                .mapToDouble(node -> {
                    view.locate(node, place);
                    return field.atOrNaN(place[0], place[1], place[2]);
                })
                .toArray();
    }
}
