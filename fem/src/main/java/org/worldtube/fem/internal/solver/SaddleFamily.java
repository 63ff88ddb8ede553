package org.worldtube.fem.internal.solver;

import org.worldtube.fem.internal.form.ReducedSystem;

/** The preconditioners of the reduced system. */
record SaddleFamily(ReducedSystem system) implements PreconditionerFamily {
    @Override
    public Ready incompleteFactors() {
        return twoLevel(TwoLevelPreconditioner.Inverse.INCOMPLETE_LU);
    }

    @Override
    public Ready multigrid() {
        return twoLevel(TwoLevelPreconditioner.Inverse.MULTIGRID);
    }

    @Override
    public Ready factorisation() {
        SaddleSystem saddle = SaddleSystem.of(system.assemble(0, system.lambda().size()));
        return new Ready(saddle, saddle.weights(), new DirectPreconditioner(system, saddle), 1);
    }

    @Override
    public double factorisationOperations() {
        return DirectPreconditioner.operations(system);
    }

    @Override
    public double factorisationBytes() {
        return DirectPreconditioner.bytesFor(
                system.phi().grid(), system.lambda().size() + system.phi().size());
    }

    private Ready twoLevel(TwoLevelPreconditioner.Inverse inverse) {
        TwoLevelPreconditioner step = new TwoLevelPreconditioner(system, inverse);
        return new Ready(step.system(), step.system().weights(), step, step.errorSeen());
    }
}
