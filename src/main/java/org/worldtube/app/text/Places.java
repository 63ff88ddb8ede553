package org.worldtube.app.text;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.Georeference;
import org.worldtube.support.Decimals;

/**
 * Tells the places in a message as the case gives them. Fields, solvers and diagnoses know only the plane, and all
 * write a place as "x = 1, y = 2".
 */
public final class Places {
    private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)";
    private static final Pattern IN_PLANE = Pattern.compile("\\bx = " + NUMBER + ", y = " + NUMBER);
    /** A step of a degree's fifth decimal is about a metre. */
    private static final double STEPS_PER_DEGREE = 1e5;

    private Places() {}

    /** With {@code lon} and {@code lat} in a case in degrees, and else unchanged. */
    public static String retold(String message, Georeference georeference) {
        return georeference.projection().isEmpty()
                ? message
                : IN_PLANE.matcher(message).replaceAll(place -> {
                    double[] degrees = georeference.fromPlane(
                            Double.parseDouble(place.group(1)), Double.parseDouble(place.group(2)));
                    return "lon = " + told(degrees[0]) + ", lat = " + told(degrees[1]);
                });
    }

    /** Does some work, whose refusal is {@link #retold}. */
    public static <T> T retelling(Georeference georeference, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException refusal) {
            String message = String.valueOf(refusal.getMessage());
            String retold = retold(message, georeference);
            throw retold.equals(message) ? refusal : new BadInputException(retold, refusal);
        }
    }

    private static String told(double degrees) {
        return Decimals.exact(Math.rint(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE);
    }
}
