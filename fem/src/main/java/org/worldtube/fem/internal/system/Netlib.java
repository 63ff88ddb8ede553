package org.worldtube.fem.internal.system;

import com.github.fommil.netlib.BLAS;
import com.github.fommil.netlib.F2jBLAS;
import com.github.fommil.netlib.F2jLAPACK;
import com.github.fommil.netlib.LAPACK;

/** The way in to netlib-java, which logs warnings as it looks for native libraries unless it is told what to use. */
public final class Netlib {
    private Netlib() {}

    /** Chooses the pure Java routines, unless the user has chosen others. Call it before MTJ's dense algebra. */
    public static void chooseQuietly() {
        System.getProperties().putIfAbsent(BLAS.class.getName(), F2jBLAS.class.getName());
        System.getProperties().putIfAbsent(LAPACK.class.getName(), F2jLAPACK.class.getName());
    }
}
