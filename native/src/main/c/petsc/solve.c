#include "solve.h"

#include <petscksp.h>

/* A true residual costs a product with the matrix. */
static const PetscInt STEPS_BETWEEN_CHECKS = 10;
/* Once the method's own residual has fallen this far, the true one has stopped following it. */
static const PetscReal EXHAUSTED = 1e-14;
/* The first guess has no λ, and so J = 0. However loose the tolerance, its residual must fall, unless it is tiny. */
static const PetscReal LEAST_REDUCTION = 1e-2, TINY_RESIDUAL = 1e-9;

/* A round solves for a correction to the solution, from a residual that is scaled to length 1. */
typedef struct {
  System *system;
  Mat matrix;
  IS fields[2];
  Vec scaled, correction, trial, work;
  PetscReal loadNorm, tolerance, estimateShare;
  PetscReal scale, firstNorm, firstError; /* of this round: the residual's length, the method's norm, the error */
  PetscBool belowEstimate;
  FILE *history;
  PetscInt earlierSteps;
} Solver;

static void Record(Solver *solver, PetscInt step, PetscReal residual) {
  if (solver->history && !PetscIsInfOrNanReal(residual)) fprintf(solver->history, "%ld %.17g\n", (long)step, residual);
}

static PetscErrorCode FindResidual(Solver *solver, Vec x, Vec residual, PetscReal *norm) {
  PetscFunctionBeginUser;
  PetscCall(MatMult(solver->matrix, x, residual));
  PetscCall(VecAYPX(residual, -1, solver->system->load));
  PetscCall(VecNorm(residual, NORM_2, norm));
  PetscFunctionReturn(0);
}

/* √(2J) = √S(λ, λ) */
static PetscErrorCode FindEstimate(Solver *solver, Vec x, PetscReal *estimate) {
  Vec lambda, product;

  PetscFunctionBeginUser;
  PetscCall(VecGetSubVector(x, solver->fields[0], &lambda));
  PetscCall(VecGetSubVector(solver->work, solver->fields[0], &product));
  PetscCall(MatMult(solver->system->s, lambda, product));
  PetscCall(VecDot(lambda, product, estimate));
  PetscCall(VecRestoreSubVector(solver->work, solver->fields[0], &product));
  PetscCall(VecRestoreSubVector(x, solver->fields[0], &lambda));
  *estimate = PetscSqrtReal(PetscAbsReal(*estimate));
  PetscFunctionReturn(0);
}

/* √(r · P⁻¹ r), which goes as the error in the norm of J as long as P is the field split. */
static PetscErrorCode FindError(KSP ksp, Vec residual, PetscReal *error) {
  PC pc;
  Vec preconditioned;

  PetscFunctionBeginUser;
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(VecDuplicate(residual, &preconditioned));
  PetscCall(PCApply(pc, residual, preconditioned));
  PetscCall(VecDot(residual, preconditioned, error));
  PetscCall(VecDestroy(&preconditioned));
  *error = PetscSqrtReal(PetscAbsReal(*error));
  PetscFunctionReturn(0);
}

static PetscErrorCode Check(KSP ksp, PetscInt step, PetscReal norm, KSPConvergedReason *reason, void *context) {
  Solver *solver = context;
  PetscReal divergence, residual, estimate;
  Vec correction;

  PetscFunctionBeginUser;
  PetscCall(KSPGetTolerances(ksp, NULL, NULL, &divergence, NULL));
  if (step == 0) solver->firstNorm = norm;
  Record(solver, solver->earlierSteps + step, norm / solver->firstNorm * solver->scale / solver->loadNorm);
  *reason = KSP_CONVERGED_ITERATING;
  if (PetscIsInfOrNanReal(norm)) *reason = KSP_DIVERGED_NANORINF;
  else if (norm > divergence * solver->firstNorm) *reason = KSP_DIVERGED_DTOL;
  else if (norm < EXHAUSTED * solver->firstNorm) *reason = KSP_CONVERGED_RTOL;
  /* A good method, such as one with a factorisation, takes fewer steps than lie between two checks. */
  if (*reason || step == 0 || (step > STEPS_BETWEEN_CHECKS && step % STEPS_BETWEEN_CHECKS)) PetscFunctionReturn(0);

  PetscCall(KSPBuildSolution(ksp, solver->work, &correction));
  PetscCall(VecWAXPY(solver->trial, solver->scale, correction, solver->system->solution));
  PetscCall(FindResidual(solver, solver->trial, solver->work, &residual));
  if (residual <= solver->tolerance * solver->loadNorm) {
    *reason = KSP_CONVERGED_RTOL;
  } else if (solver->estimateShare > 0) {
    PetscCall(FindEstimate(solver, solver->trial, &estimate));
    solver->belowEstimate = solver->firstError * norm / solver->firstNorm <= solver->estimateShare * estimate;
    if (solver->belowEstimate) *reason = KSP_CONVERGED_ATOL;
  }
  PetscFunctionReturn(0);
}

/* Keeps the blocks apart and Z only once. The fields are called lambda and phi in the options. */
static PetscErrorCode UseFieldSplit(KSP ksp, Solver *solver) {
  System *system = solver->system;
  Mat transposed, preconditioner;
  PC pc;

  PetscFunctionBeginUser;
  PetscCall(MatCreateTranspose(system->z, &transposed));
  Mat blocks[] = {system->s, system->z, transposed, NULL};
  PetscCall(MatCreateNest(PETSC_COMM_WORLD, 2, NULL, 2, NULL, blocks, &solver->matrix));
  PetscCall(MatNestGetISs(solver->matrix, solver->fields, NULL));
  Mat diagonal[] = {system->s, NULL, NULL, system->schur};
  PetscCall(MatCreateNest(PETSC_COMM_WORLD, 2, solver->fields, 2, solver->fields, diagonal, &preconditioner));
  PetscCall(KSPSetOperators(ksp, solver->matrix, preconditioner));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCFIELDSPLIT));
  PetscCall(PCFieldSplitSetIS(pc, "lambda", solver->fields[0]));
  PetscCall(PCFieldSplitSetIS(pc, "phi", solver->fields[1]));
  PetscCall(MatDestroy(&preconditioner));
  PetscCall(MatDestroy(&transposed));
  PetscFunctionReturn(0);
}

/* Any other preconditioner gets the system as one matrix, with the zeros of its diagonal stored. */
static PetscErrorCode UseOneMatrix(KSP ksp, Solver *solver) {
  System *system = solver->system;
  Mat transposed, zero, nest;
  PetscInt phis;

  PetscFunctionBeginUser;
  PetscCall(MatTranspose(system->z, MAT_INITIAL_MATRIX, &transposed));
  PetscCall(MatGetLocalSize(system->z, NULL, &phis));
  PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, phis, phis, PETSC_DETERMINE, PETSC_DETERMINE, 1, NULL, 0, NULL, &zero));
  PetscCall(MatAssemblyBegin(zero, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(zero, MAT_FINAL_ASSEMBLY));
  PetscCall(MatShift(zero, 1));
  PetscCall(MatZeroEntries(zero));
  Mat blocks[] = {system->s, system->z, transposed, zero};
  PetscCall(MatCreateNest(PETSC_COMM_WORLD, 2, NULL, 2, NULL, blocks, &nest));
  PetscCall(MatConvert(nest, MATAIJ, MAT_INITIAL_MATRIX, &solver->matrix));
  PetscCall(MatSetOption(solver->matrix, MAT_SYMMETRIC, PETSC_TRUE));
  PetscCall(KSPSetOperators(ksp, solver->matrix, solver->matrix));
  PetscCall(MatDestroy(&nest));
  PetscCall(MatDestroy(&zero));
  PetscCall(MatDestroy(&transposed));
  PetscCall(MatDestroy(&system->s));
  PetscCall(MatDestroy(&system->z));
  PetscFunctionReturn(0);
}

static PetscErrorCode Configure(KSP ksp, Solver *solver) {
  char type[64] = PCFIELDSPLIT;
  PetscBool split, minres;

  PetscFunctionBeginUser;
  PetscCall(PetscOptionsGetString(NULL, NULL, "-pc_type", type, sizeof type, NULL));
  PetscCall(PetscStrcmp(type, PCFIELDSPLIT, &split));
  PetscCall(split ? UseFieldSplit(ksp, solver) : UseOneMatrix(ksp, solver));
  PetscCall(KSPSetFromOptions(ksp));
  PetscCall(KSPSetConvergenceTest(ksp, Check, solver, NULL));
  PetscCall(KSPGetTolerances(ksp, &solver->tolerance, NULL, NULL, NULL));
  /* The method preonly does not read this option. */
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-ksp_rtol", &solver->tolerance, NULL));
  /* Only the residual of MINRES falls in the norm of FindError. */
  PetscCall(PetscObjectTypeCompare((PetscObject)ksp, KSPMINRES, &minres));
  if (split && minres) {
    PetscCall(PetscOptionsGetReal(NULL, NULL, "-worldtube_estimate_share", &solver->estimateShare, NULL));
  }
  PetscFunctionReturn(0);
}

/* A further round mends what rounding has cost the last, for as long as that helps. */
static PetscErrorCode Iterate(KSP ksp, Solver *solver, Outcome *outcome) {
  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  PetscReal before = PETSC_INFINITY;
  PetscInt steps;

  PetscFunctionBeginUser;
  while (PETSC_TRUE) {
    PetscCall(FindResidual(solver, solver->system->solution, solver->scaled, &solver->scale));
    outcome->residual = solver->scale == 0 ? 0 : solver->scale / solver->loadNorm;
    solver->earlierSteps = outcome->iterations;
    Record(solver, outcome->iterations, outcome->residual);
    if (reason == KSP_CONVERGED_ITERATING) {
      solver->tolerance = PetscMin(solver->tolerance, PetscMax(LEAST_REDUCTION * outcome->residual, TINY_RESIDUAL));
    }
    if (outcome->residual <= solver->tolerance || solver->belowEstimate) break;
    if (reason < 0 || !(outcome->residual < before / 2)) {
      outcome->failure = reason < 0 ? KSPConvergedReasons[reason] : "STAGNATED";
      break;
    }
    before = outcome->residual;
    PetscCall(VecScale(solver->scaled, 1 / solver->scale));
    if (solver->estimateShare > 0) {
      PetscCall(KSPSetUp(ksp));
      PetscCall(FindError(ksp, solver->scaled, &solver->firstError));
      solver->firstError *= solver->scale;
    }
    PetscCall(KSPSolve(ksp, solver->scaled, solver->correction));
    PetscCall(KSPGetConvergedReason(ksp, &reason));
    PetscCall(KSPGetIterationNumber(ksp, &steps));
    outcome->iterations += steps;
    PetscCall(VecAXPY(solver->system->solution, solver->scale, solver->correction));
  }
  PetscFunctionReturn(0);
}

PetscErrorCode Solve(System *system, FILE *history, Outcome *outcome) {
  Solver solver = {.system = system, .history = history};
  Vec *vectors[] = {&solver.scaled, &solver.correction, &solver.trial, &solver.work};
  KSP ksp;

  PetscFunctionBeginUser;
  *outcome = (Outcome){0};
  PetscCall(VecNorm(system->load, NORM_2, &solver.loadNorm));
  if (solver.loadNorm == 0) PetscCall(VecSet(system->solution, 0));
  for (size_t index = 0; index < PETSC_STATIC_ARRAY_LENGTH(vectors); index++) {
    PetscCall(VecDuplicate(system->load, vectors[index]));
  }
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
  PetscCall(Configure(ksp, &solver));
  PetscCall(Iterate(ksp, &solver, outcome));
  PetscCall(KSPDestroy(&ksp));
  PetscCall(MatDestroy(&solver.matrix));
  for (size_t index = 0; index < PETSC_STATIC_ARRAY_LENGTH(vectors); index++) PetscCall(VecDestroy(vectors[index]));
  PetscFunctionReturn(0);
}
