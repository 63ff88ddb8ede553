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
        "smooth, 1, 4, 854, 3.604197e-4, 8.127178e-2",
        "smooth, 1, 8, 5642, 3.805085e-5, 1.896879e-2",
        "smooth, 2, 4, 2926, 4.249056e-6, 9.400839e-3",
        "smooth, 2, 8, 20538, 1.646954e-7, 1.403453e-3",
        "smooth, 3, 4, 7110, 4.001426e-8, 8.971205e-4",
        "smooth, 3, 8, 51562, 3.501715e-10, 5.731424e-5",
        "heat, 1, 8, 5642, 1.861737e-5, 2.549380e-2",
        "heat, 2, 8, 20538, 1.126039e-7, 1.376205e-3"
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
