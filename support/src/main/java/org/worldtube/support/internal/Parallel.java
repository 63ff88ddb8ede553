package org.worldtube.support.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loops on all cores. Work is cut by its size alone and sums are taken in a fixed order, so results do not depend on
 * the number of threads.
 */
public final class Parallel {
    private static final int SPINS_BEFORE_SLEEP = 5000;
    private static final long SLEEP_NANOS = 20_000;

    private static volatile int threads = Runtime.getRuntime().availableProcessors();

    private Parallel() {}

    /** Work on the indices from {@code from} up to but without {@code to}. */
    @FunctionalInterface
    public interface Chunk {
        void run(int from, int to);
    }

    /** A sum over the indices from {@code from} up to but without {@code to}. */
    @FunctionalInterface
    public interface PartialSum {
        double over(int from, int to);
    }

    /** Limits every later loop of this process to so many threads. */
    public static void limitThreads(int count) {
        threads = count;
    }

    public static int threads() {
        return threads;
    }

    /** Runs {@code body} on consecutive chunks of {@code grain} indices that cover {@code [0, count)}. */
    public static void chunks(int count, int grain, Chunk body) {
        each(chunkCount(count, grain), chunk -> body.run(chunk * grain, Math.min(count, (chunk + 1) * grain)));
    }

    /** Adds up the chunks' sums, in their order. */
    public static double sum(int count, int grain, PartialSum body) {
        double[] parts = new double[chunkCount(count, grain)];
        chunks(count, grain, (from, to) -> parts[from / grain] = body.over(from, to));
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }

    /** Runs the tasks 0 to {@code count - 1}. If some throw, the lowest one's exception is thrown here. */
    public static void each(int count, IntConsumer task) {
        int helpers = Math.min(threads, count) - 1;
        if (helpers <= 0) {
            for (int index = 0; index < count; index++) {
                task.accept(index);
            }
            return;
        }
        Loop loop = new Loop(count, task);
        for (int helper = 0; helper < helpers; helper++) {
            ForkJoinPool.commonPool().execute(loop);
        }
        loop.run();
        loop.await();
    }

    /**
     * Makes two things at once; the first should take longer. Making a large array is work for one thread, which this
     * overlaps where a loop cannot.
     */
    public static <A, B, R> R both(Supplier<A> first, Supplier<B> second, BiFunction<A, B, R> join) {
        List<A> firsts = new ArrayList<>();
        List<B> seconds = new ArrayList<>();
        each(2, index -> {
            if (index == 0) {
                firsts.add(first.get());
            } else {
                seconds.add(second.get());
            }
        });
        return join.apply(firsts.get(0), seconds.get(0));
    }

    private static int chunkCount(int count, int grain) {
        return (int) (((long) count + grain - 1) / grain);
    }

    private record Failure(int index, Throwable cause) {}

    /** The caller works too and waits only for tasks under way, never for a helper to wake. */
    private static final class Loop implements Runnable {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            for (int index = claimed.getAndIncrement(); index < count; index = claimed.getAndIncrement()) {
                try {
                    Failure earlier = failure.get();
                    if (earlier == null || earlier.index() > index) {
                        task.accept(index);
                    }
                } catch (RuntimeException | Error thrown) {
                    Failure mine = new Failure(index, thrown);
                    failure.updateAndGet(other -> other != null && other.index() < mine.index() ? other : mine);
                } finally {
                    finished.incrementAndGet();
                }
            }
        }

        void await() {
            for (int spins = 0; finished.get() < count; spins++) {
                if (spins < SPINS_BEFORE_SLEEP) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(SLEEP_NANOS);
                }
            }
            Failure first = failure.get();
            if (first == null) {
                return;
            }
            if (first.cause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first.cause();
        }
    }
}
