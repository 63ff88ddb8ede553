package org.worldtube.natives.petsc;

import java.util.List;

/** The sets of PETSc options that are known to converge. */
public enum Preconditioner {
    /**
     * MINRES with a field split: one cycle of BoomerAMG on S, and Gauss-Seidel on the Schur complement's stand-in. The
     * ℓ1 smoothers keep the cycle positive definite on any number of ranks.
     */
    HYPRE("""
            -ksp_type minres -ksp_max_it 20000 -pc_fieldsplit_type additive
            -fieldsplit_phi_pc_type sor
            -fieldsplit_lambda_pc_type hypre
            -fieldsplit_lambda_pc_hypre_boomeramg_strong_threshold 0.5
            -fieldsplit_lambda_pc_hypre_boomeramg_coarsen_type HMIS
            -fieldsplit_lambda_pc_hypre_boomeramg_interp_type ext+i
            -fieldsplit_lambda_pc_hypre_boomeramg_P_max 4
            -fieldsplit_lambda_pc_hypre_boomeramg_agg_nl 1
            -fieldsplit_lambda_pc_hypre_boomeramg_no_CF true
            -fieldsplit_lambda_pc_hypre_boomeramg_relax_type_down l1-Gauss-Seidel
            -fieldsplit_lambda_pc_hypre_boomeramg_relax_type_up backward-l1-Gauss-Seidel
            """),
    /** An LDLᵀ factorisation. The zero block delays pivots, which takes more room than MUMPS expects. */
    MUMPS("-ksp_type preonly -pc_type cholesky -pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 100");

    private final String options;

    Preconditioner(String options) {
        this.options = options;
    }

    List<String> options() {
        return List.of(options.strip().split("\\s+"));
    }
}
