package org.worldtube.mesh.internal.format.gmsh;

import java.util.HashMap;
import java.util.Map;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.mesh.internal.listing.Shape;

/** Gmsh's element types, with the numbers of its GmshDefines.h. The corners of each come first. */
final class GmshTypes {
    /** An element's shape, and how many nodes it lists. */
    record Type(Shape shape, int nodes) {}

    private static final Map<Integer, Type> TYPES = new HashMap<>();

    // Each entry is a type's number and its count of nodes.
    static {
        add(Shape.POINT, "15:1 133:1 84:1 85:1 86:1 87:1 88:1 89:1 132:1");
        add(Shape.LINE, "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11 67:2 70:2 134:2");
        add(Shape.TRIANGLE, "2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66");
        add(Shape.TRIANGLE, "52:18 53:21 54:24 55:27 56:30 68:3 135:3 138:4");
        add(Shape.TETRAHEDRON, "4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220 75:286");
        add(Shape.TETRAHEDRON, "79:34 80:40 81:46 82:52 83:58 136:4 137:16 139:5");
        add(Shape.QUADRILATERAL, "3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100");
        add(Shape.QUADRILATERAL, "51:121 57:24 58:28 59:32 60:36 61:40");
        add(Shape.HEXAHEDRON, "5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000");
        add(Shape.HEXAHEDRON, "99:32 100:44 101:56 102:68 103:80 104:92 105:104");
        add(Shape.PRISM, "6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 109:405 110:550");
        add(Shape.PRISM, "111:24 112:33 113:42 114:51 115:60 116:69 117:78");
        add(Shape.PYRAMID, "7:5 14:14 19:13 118:30 119:55 120:91 121:140 122:204 123:285 124:385");
        add(Shape.PYRAMID, "125:21 126:29 127:37 128:45 129:53 130:61 131:69");
        add(Shape.POLYHEDRON, "140:4");
    }

    private GmshTypes() {}

    /** The type whose number was just read. */
    static Type of(int number, Tokenizer input) {
        Type type = TYPES.get(number);
        if (type == null) {
            throw input.error("element type " + number
                    + " is a polygon, a polyhedron or unknown; only triangles or tetrahedra can be used");
        }
        return type;
    }

    private static void add(Shape shape, String entries) {
        for (String entry : entries.split(" ", -1)) {
            int colon = entry.indexOf(':');
            TYPES.put(
                    Integer.valueOf(entry.substring(0, colon)),
                    new Type(shape, Integer.parseInt(entry.substring(colon + 1))));
        }
    }
}
