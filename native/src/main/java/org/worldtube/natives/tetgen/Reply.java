package org.worldtube.natives.tetgen;

import java.io.Serializable;

/** What TetGen made: four vertices a cell, and three vertices and a marker for each face in a facet. If regions were asked for, each cell's follows. */
record Reply(double[] points, int[] cells, int[] faces, int[] markers, double[] regions) implements Serializable {}
