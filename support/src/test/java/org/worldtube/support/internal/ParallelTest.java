package org.worldtube.support.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
    @AfterEach
    void useAllCoresAgain() {
        Parallel.limitThreads(Runtime.getRuntime().availableProcessors());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void everyIndexCountsOnce(int threads) {
        Parallel.limitThreads(threads);
        double sum = Parallel.sum(10_001, 64, (from, to) -> (from + to - 1) * (to - from) / 2.0);

        assertEquals(10_000 * 10_001 / 2, sum);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theFirstFailureIsTheOneThrown(int threads) {
        Parallel.limitThreads(threads);
        IllegalStateException thrown = assertThrows(
                IllegalStateException.class,
                () -> Parallel.each(1000, index -> {
                    if (index >= 400) {
                        throw new IllegalStateException("task " + index);
                    }
                }));

        assertEquals("task 400", thrown.getMessage());
    }
}
