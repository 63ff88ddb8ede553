package org.worldtube.fem.internal.element;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Brings in the {@link ProductKernel} of the module {@code vector}, where that and the JDK's Vector API are at hand. Such code is a hundred times
 * slower until it is compiled. So it is loaded only once a run has done enough work to repay that, and is run in the background until it is fast.
 */
public final class ProductKernels {
    private static final String API = "jdk.incubator.vector";

    /** About a third of a second of plain Java. */
    private static final long MULTIPLICATIONS_BEFORE_LOADING = 1_000_000_000;

    private static final int TRIAL_SIZE = 21;
    private static final long PATIENCE_NANOS = 20_000_000_000L;
    private static final AtomicLong PLAIN_WORK = new AtomicLong();
    private static volatile @Nullable ProductKernel ready;

    private ProductKernels() {}

    /** The kernel for a product of so many multiplications; none while plain Java is to do it. */
    public static @Nullable ProductKernel forWork(long multiplications) {
        if (PLAIN_WORK.get() < MULTIPLICATIONS_BEFORE_LOADING) {
            long before = PLAIN_WORK.getAndAdd(multiplications);
            if (before < MULTIPLICATIONS_BEFORE_LOADING && before + multiplications >= MULTIPLICATIONS_BEFORE_LOADING) {
                Thread loader = new Thread(
                        () -> ready = find().filter(ProductKernels::becomesFast).orElse(null), "worldtube-kernel");
                loader.setDaemon(true);
                loader.start();
            }
        }
        return ready;
    }

    /** The kernel that a long run takes. */
    public static Optional<ProductKernel> find() {
        try {
            if (ModuleLayer.boot().findModule(API).isEmpty()) {
                // Naming it on the command line prints a warning, and slows the start. The application's manifest
                // exports this class.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, API);
            }
            return ServiceLoader.load(ProductKernel.class, ProductKernel.class.getClassLoader())
                    .findFirst();
        } catch (ReflectiveOperationException | ServiceConfigurationError | LinkageError absent) {
            return Optional.empty();
        }
    }

    /** Whether it overtakes plain Java, which it never does without the optimising compiler or without vector registers. */
    private static boolean becomesFast(ProductKernel kernel) {
        double[][] factor = new double[TRIAL_SIZE][TRIAL_SIZE];
        double[] product = new double[TRIAL_SIZE * TRIAL_SIZE];
        long plain = Long.MAX_VALUE;
        long begun = System.nanoTime();
        for (long start = begun; start - begun < PATIENCE_NANOS; start = System.nanoTime()) {
            Dense.addPlainOuters(factor, factor, product);
            long middle = System.nanoTime();
            kernel.addOuters(factor, factor, product);
            long end = System.nanoTime();
            plain = Math.min(plain, middle - start);
            if (end - middle < plain) {
                return true;
            }
            // The compiler needs the core more.
            LockSupport.parkNanos(end - middle);
        }
        return false;
    }
}
