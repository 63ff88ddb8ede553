package org.worldtube.app.run;

import java.util.concurrent.locks.LockSupport;

/** What to do if a signal ends the process. */
final class Interruption {
    private final Thread hook;

    Interruption(Runnable action) {
        hook = new Thread(action, "interruption");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** If the signal has already come, this waits for the end, so that what it broke is not reported as a failure. */
    void cancel() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            while (true) {
                LockSupport.park();
            }
        }
    }
}
