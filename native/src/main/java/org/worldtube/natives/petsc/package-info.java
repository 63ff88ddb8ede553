/** Hands each level's solve to a PETSc program under MPI, through files in a scratch folder. */
@NullMarked
package org.worldtube.natives.petsc;

import org.jspecify.annotations.NullMarked;
