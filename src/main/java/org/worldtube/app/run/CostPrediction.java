package org.worldtube.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.worldtube.adapt.Forecast;
import org.worldtube.adapt.Level;
import org.worldtube.adapt.Row;
import org.worldtube.app.casefile.Case;
import org.worldtube.app.casefile.Stopping;
import org.worldtube.app.text.Advice;
import org.worldtube.support.Decimals;

/** Tells early in a run what its tolerance will need: once, and once more if that comes to be out of reach. */
final class CostPrediction {
    /** A tolerance that so much growth will meet needs no forecast. */
    private static final double NEAR = 2;
    /** The first levels of a study that makes no checks say little of its rate. */
    private static final int MIN_DOFS = 20_000;
    /** The level that passes {@code max_dofs} is still solved, and is often this much larger. */
    private static final double LAST_GROWTH = 1.5;

    private static final List<Double> ROUND_NUMBERS = List.of(1.0, 2.0, 5.0);

    private final Case study;
    private final Stopping stopping;
    private final double heap;
    private boolean told;
    private boolean warned;

    CostPrediction(Case study, double heap) {
        this.study = study;
        this.heap = heap;
        stopping = study.stopping();
    }

    /** A line to print after the level that is the last of these rows. */
    Optional<String> after(List<Row> rows, Level level) {
        boolean informed = stopping.checks() ? level.check().isPresent() : level.dofs() >= MIN_DOFS;
        if (warned || !informed || !stopping.isFieldMissedBy(level)) {
            return Optional.empty();
        }
        Optional<Forecast> found = Forecast.of(rows, level, study.method(), stopping.tolerance());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Forecast forecast = found.get();
        String need = "the tolerance " + Decimals.exact(stopping.tolerance()) + " will need about "
                + Decimals.rounded(forecast.dofs(), 2) + " dofs and " + gigabytes(forecast.bytes());
        if (!isInReach(forecast)) {
            warned = true;
            return Optional.of("warning: " + need + ", " + obstacles(forecast) + ". You can "
                    + String.join("; or ", cures(rows, level, forecast)));
        }
        if (told || forecast.dofs() < NEAR * level.dofs()) {
            return Optional.empty();
        }
        told = true;
        return Optional.of("note: " + need);
    }

    private boolean isInReach(Forecast forecast) {
        return forecast.bytes() <= heap && !passesMaxDofs(forecast);
    }

    private boolean passesMaxDofs(Forecast forecast) {
        return stopping.maxDofs().isPresent()
                && forecast.dofs() > LAST_GROWTH * stopping.maxDofs().getAsInt();
    }

    private String obstacles(Forecast forecast) {
        List<String> obstacles = new ArrayList<>();
        if (passesMaxDofs(forecast)) {
            obstacles.add("adapt.max_dofs is " + stopping.maxDofs().getAsInt());
        }
        if (forecast.bytes() > heap) {
            obstacles.add("the heap has " + gigabytes(heap));
        }
        return "but " + String.join(" and ", obstacles);
    }

    private List<String> cures(List<Row> rows, Level level, Forecast forecast) {
        List<String> cures = new ArrayList<>();
        if (!study.isInBrokenSpace()) {
            cures.add("set method.space = \"broken\", whose J measures the error");
        } else if (study.marking().isPresent()) {
            cures.add("set adapt.strategy = \"anisotropic\", whose stretched cells often need a tenth of the dofs");
        }
        reachableTolerance(rows, level)
                .ifPresent(tolerance -> cures.add("set adapt.tolerance = " + Decimals.rounded(tolerance, 1)));
        List<String> room = new ArrayList<>();
        if (passesMaxDofs(forecast)) {
            room.add("raise adapt.max_dofs");
        }
        if (forecast.bytes() > heap) {
            room.add(Advice.MORE_MEMORY);
        }
        cures.add(String.join(" and ", room));
        return cures;
    }

    private Optional<Double> reachableTolerance(List<Row> rows, Level level) {
        for (double decade = Math.floor(Math.log10(stopping.tolerance())); decade < 0; decade++) {
            for (double digit : ROUND_NUMBERS) {
                double tolerance = digit * Math.pow(10, decade);
                if (Forecast.of(rows, level, study.method(), tolerance)
                        .filter(this::isInReach)
                        .isPresent()) {
                    return Optional.of(tolerance);
                }
            }
        }
        return Optional.empty();
    }

    private static String gigabytes(double bytes) {
        return Decimals.rounded(bytes / 1e9, 2) + " GB";
    }
}
