package org.worldtube.fem.internal.broken;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.worldtube.fem.Accuracy;
import org.worldtube.fem.Cases;
import org.worldtube.fem.Problem;
import org.worldtube.fem.Solution;
import org.worldtube.fem.method.Methods;

/** The values come from the same method in DOLFINx with a direct solver. */
class ReferenceValuesTest {
    @ParameterizedTest
    @CsvSource({
        "smooth, 1, 4, 854, 4.654022e-4, 8.098095e-2",
        "smooth, 1, 8, 5642, 8.422189e-5, 1.887055e-2",
        "smooth, 2, 4, 2926, 5.548708e-6, 9.381770e-3",
        "smooth, 2, 8, 20538, 3.715586e-7, 1.400749e-3",
        "smooth, 3, 4, 7110, 5.255032e-8, 8.956482e-4",
        "smooth, 3, 8, 51562, 7.927866e-10, 5.715236e-5",
        "heat, 1, 8, 5642, 2.485542e-4, 2.454630e-2",
        "heat, 2, 8, 20538, 1.480042e-6, 1.352086e-3"
    })
    void agreeToATenthOfAPercent(String name, int degree, int bricks, int dofs, double functional, double error) {
        Problem problem = name.equals("heat") ? Cases.HEAT : Cases.SMOOTH;
        Solution solution = Methods.broken(degree)
                .solve(problem, Cases.cube(bricks, name.equals("heat") ? 0.1 : 1), null, Accuracy.TIGHT);

        assertEquals(dofs, solution.dofs());
        assertEquals(functional, solution.functional(), 1e-3 * functional);
        assertEquals(error, solution.errorAgainst(problem.exact().orElseThrow()), 1e-3 * error);
    }
}
