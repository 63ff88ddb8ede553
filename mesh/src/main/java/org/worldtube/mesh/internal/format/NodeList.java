package org.worldtube.mesh.internal.format;

import java.util.regex.Pattern;
import org.worldtube.mesh.internal.format.input.NumberedNodes;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.geometry.Ints;

/**
 * The list of vertices with which the files of Triangle and TetGen begin.
 *
 * @param markers one a vertex; 0 for none
 */
record NodeList(int dimension, NumberedNodes nodes, int[] markers, AttributeColumns attributes) {
    private static final Pattern DECIMAL_COMMAS = Pattern.compile("\\s*\\d+\\s[^.]*\\d,\\d[^.]*");
    private static final int LONGEST_CHECKED = 200;

    /** Reads the header line and the vertices. The header may stop after the count. */
    static NodeList read(Tokenizer input, int usualDimension) {
        input.requireLine("the number of vertices");
        int count = input.count("vertices", 3);
        int dimension = input.integerOr(usualDimension, "the dimension");
        if (count > 0 && dimension != 2 && dimension != 3) {
            throw input.error("the dimension must be 2 or 3, not " + dimension);
        }
        AttributeColumns attributes = new AttributeColumns(input.integerOr(0, "the number of attributes"), count);
        boolean marked = input.integerOr(0, "0 or 1 for markers") != 0;
        NumberedNodes nodes = new NumberedNodes(input);
        Ints markers = new Ints();
        for (int vertex = 0; vertex < count; vertex++) {
            input.requireLine("a vertex");
            int start = input.position();
            long number = input.wholeNumber("a vertex's number");
            boolean isNew =
                    nodes.add(number, input.coordinate(), input.coordinate(), dimension == 3 ? input.coordinate() : 0);
            attributes.read(input, nodes.find(number));
            int marker = marked ? input.integerOr(0, "a vertex's marker") : 0;
            int end = Math.min(input.position(), start + LONGEST_CHECKED);
            if (input.hasWord()
                    && DECIMAL_COMMAS.matcher(input.text(start, end)).matches()) {
                throw input.error(
                        "the numbers seem to have decimal commas, but a comma parts two numbers; write 0.5, not 0,5");
            }
            if (isNew) {
                markers.add(marker);
            }
        }
        return new NodeList(dimension, nodes, markers.finish(), attributes);
    }

    int size() {
        return nodes.points().size();
    }

    /** Reads so many vertex numbers from another list, and returns their indices. */
    int[] readIndices(Tokenizer input, int count) {
        int[] indices = new int[count];
        for (int index = 0; index < count; index++) {
            indices[index] = nodes.indexOf(input.wholeNumber("a vertex number"), input);
        }
        return indices;
    }
}
