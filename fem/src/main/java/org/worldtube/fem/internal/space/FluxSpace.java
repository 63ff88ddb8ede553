package org.worldtube.fem.internal.space;

import java.util.Arrays;
import org.worldtube.fem.internal.element.FluxElement;
import org.worldtube.fem.internal.element.Grid;
import org.worldtube.fem.internal.sparse.DofMap;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.geometry.Faces;

/**
 * The unknowns of σ on the mesh of a {@link Grid}: those on faces, then those inside cells. A face's flux counts outward from the first cell
 * that has it.
 *
 * @param onFaces how many unknowns lie on faces
 */
public record FluxSpace(FluxElement element, DofMap dofs, int onFaces) {
    public static FluxSpace of(FluxElement element, Mesh mesh) {
        int[] twins = Faces.twins(mesh.arrays().cells(), 4, mesh.vertexCount());
        int size = element.size();
        int[] dofs = new int[Math.multiplyExact(size, mesh.cellCount())];
        int count = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < element.corners(); face++) {
                int twin = mesh.faceTag(cell, face) == Mesh.INTERIOR ? twins[4 * cell + face] : -1;
                for (int shape = face * element.perFace(); shape < (face + 1) * element.perFace(); shape++) {
                    dofs[cell * size + shape] = twin < 0 || twin / 4 > cell
                            ? count++
                            : dofs[twin / 4 * size + twinShape(element, mesh, cell, shape, twin)];
                }
            }
        }
        int onFaces = count;
        for (int place = 0; place < dofs.length; place++) {
            if (place % size >= element.onFaces()) {
                dofs[place] = count++;
            }
        }
        return new FluxSpace(element, DofMap.of(count, size, dofs), onFaces);
    }

    public int dof(int cell, int shape) {
        return dofs.dofs()[cell * element.size() + shape];
    }

    /** 1 in the first cell that holds an unknown, and −1 in the second. */
    public int sign(int cell, int shape) {
        return dofs.owns(cell, shape) ? 1 : -1;
    }

    /** The unknowns on faces alone. */
    public DofMap ofFaces() {
        return DofMap.of(
                onFaces,
                element.onFaces(),
                Arrays.stream(dofs.dofs()).filter(dof -> dof < onFaces).toArray());
    }

    private static int twinShape(FluxElement element, Mesh mesh, int cell, int shape, int twin) {
        int other = twin % 4 * element.perFace();
        int vertex = mesh.vertex(cell, element.factor(shape));
        while (element.perFace() > 1 && mesh.vertex(twin / 4, element.factor(other)) != vertex) {
            other++;
        }
        return other;
    }
}
