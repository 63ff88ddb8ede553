package org.worldtube.output.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The kinds of file that Worldtube writes, in the order in which to remove them: a list goes before what it lists. A
 * file is ours if it has both the name and the opening of a kind, which holds in a copied folder too.
 */
public enum OwnFile {
    CSV("convergence.csv", "level,cells,dofs,J,"),
    MARKDOWN("convergence.md", "| level | cells | dofs |"),
    LATEX("convergence.tex", "level & cells & dofs &"),
    SHORT_LATEX("convergence-short.tex", "level & dofs &"),
    FIGURE("convergence.svg", OwnFile.MARK),
    LATEX_FIGURE("convergence-plot.tex", OwnFile.MARK),
    RESIDUALS("residuals.csv", "level,iteration,residual,inner"),
    RESIDUAL_FIGURE("residuals.svg", OwnFile.MARK),
    REPORT("report.html", OwnFile.MARK),
    SUMMARY("summary.json", OwnFile.MARK),
    PROBES("probes.csv", "t,phi("),
    BUDGET("budget.csv", "t,initial,sources,decayed,"),
    MAP_MESH("maps.vtu", OwnFile.MARK),
    MAP_GRID("maps.nc", OwnFile.MARK),
    EXCEEDANCE("exceedance.geojson", OwnFile.MARK),
    FRAME_LIST("frames.pvd", OwnFile.MARK),
    FRAME("frames/frame-#.vtu", OwnFile.MARK),
    MATRIX("matrices/#.mtx", OwnFile.MARK),
    LEVEL_LIST("levels.pvd", OwnFile.MARK),
    CHECKPOINT("checkpoint", "Worldtube checkpoint\n"),
    /** Its name is proof enough, so that a damaged one can be replaced. */
    SLAB("checkpoint.slabs/#", ""),
    LEVEL("level-#.vtu", OwnFile.MARK),
    COMPARISON_CSV("compare.csv", "study,level,cells,"),
    COMPARISON_MARKDOWN("compare.md", "| study | level | cells |"),
    COMPARISON_LATEX("compare.tex", "study & level & cells &"),
    COMPARISON_SHORT_LATEX("compare-short.tex", "study & level & dofs &"),
    COMPARISON_PAGE("compare.html", OwnFile.MARK),
    SWEEP_CSV("sweep.csv", ",level,cells,dofs,J,"),
    SWEEP_MARKDOWN("sweep.md", OwnFile.MARK),
    SWEEP_LATEX("sweep.tex", OwnFile.MARK),
    SWEEP_PAGE("sweep.html", OwnFile.MARK);

    /** Stands in a comment at the top of every file whose format has comments and is not meant for pasting, and of a table of chosen columns. */
    public static final String MARK = "Written by Worldtube";

    private static final int OPENING_BYTES = 256;
    private static final Pattern VARYING_PART =
            Pattern.compile("(?<=\\.slabs/)[0-9]{4,}-[0-9a-f]{16}|(?<=-)[0-9]+|(?<=^matrices/)\\w+");

    private static final Pattern OF_SPECIES = Pattern.compile("species/\\w+\\.([^/]+)");

    private final String path;
    private final String opening;

    OwnFile(String path, String opening) {
        this.path = path;
        this.opening = opening;
    }

    /** The path within the folder. */
    public String path() {
        return path;
    }

    /** The path of one file of a numbered kind. */
    public String path(int number) {
        return path.replace("#", String.format(Locale.ROOT, this == FRAME ? "%04d" : "%02d", number));
    }

    /** Text that every such file has at or near its start. */
    public String opening() {
        return opening;
    }

    /** The kind that a path within the folder names. */
    public static Optional<OwnFile> named(String path) {
        Matcher species = OF_SPECIES.matcher(path);
        if (species.matches()) {
            return named(species.group(1).replace("frame-", "frames/frame-"))
                    .filter(kind -> kind.compareTo(REPORT) >= 0 && kind.compareTo(FRAME) <= 0 && kind != SUMMARY);
        }
        String pattern = VARYING_PART.matcher(path).replaceFirst("#");
        for (OwnFile kind : values()) {
            if (kind.path.equals(pattern) && path.indexOf('#') < 0) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    public boolean opens(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            // The title of a column may be in quotes.
            String start = new String(bytes.readNBytes(OPENING_BYTES), StandardCharsets.ISO_8859_1).replace(",\"", ",");
            return start.contains(opening)
                    || (List.of(MARKDOWN, LATEX, SHORT_LATEX).contains(this) && start.contains(MARK));
        }
    }
}
