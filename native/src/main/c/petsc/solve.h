/* The Krylov solve, judged by its true residual whatever method the options choose. */
#ifndef WORLDTUBE_SOLVE_H
#define WORLDTUBE_SOLVE_H

#include "files.h"

typedef struct {
  const char *failure; /* why it did not converge; NULL if it did */
  PetscInt iterations;
  PetscReal residual; /* ‖load − A x‖ / ‖load‖ */
} Outcome;

/*
 * Improves the system's solution until the residual is below -ksp_rtol, or until the error, measured by the
 * preconditioner, is below the share -worldtube_estimate_share of √(2J).
 * Unless history is NULL, it gets a line for each step, with its number and its relative residual. Of two for one
 * step, the later is the true residual.
 */
PetscErrorCode Solve(System *system, FILE *history, Outcome *outcome);

#endif
