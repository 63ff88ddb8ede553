/* One rank's files in the scratch folder. RankFiles.java describes their layout. */
#ifndef WORLDTUBE_FILES_H
#define WORLDTUBE_FILES_H

#include <petscmat.h>

/* This rank's rows of S λ + Z φ = load, Zᵀ λ = 0. A vector holds the rank's λ, then its φ. */
typedef struct {
  Mat s, z;
  Mat schur; /* stands in for Zᵀ S⁻¹ Z in the preconditioner */
  Vec load, solution;
} System;

/* Reads the matrices and the load, and the first guess into the solution. */
PetscErrorCode ReadSystem(const char *folder, System *system);
PetscErrorCode WriteSolution(const char *folder, Vec solution);
PetscErrorCode DestroySystem(System *system);

#endif
