/* worldtube-petsc FOLDER [PETSc options]: solves the system in a scratch folder, and leaves the solution there. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "solve.h"

/* Ends this rank once the folder is gone. That reaches it on any node, whatever has become of the launcher. */
static void *WatchFolder(void *folder) {
  while (access(folder, F_OK) == 0 || (errno != ENOENT && errno != ESTALE)) sleep(1);
  fprintf(stderr, "a rank does not see %s; solver.scratch must be a folder that every rank sees\n", (char *)folder);
  _exit(EXIT_FAILURE);
}

/* Says what went wrong in one line, and ends all ranks. */
static PetscErrorCode Abort(MPI_Comm comm, int line, const char *function, const char *file, PetscErrorCode code,
                            PetscErrorType type, const char *message, void *context) {
  const char *kind = NULL;

  (void)comm, (void)line, (void)file, (void)type, (void)context;
  (void)PetscErrorMessage(code, &kind, NULL);
  fprintf(stderr, "%s: %s\n", function, message && message[0] > ' ' ? message : kind ? kind : "failed");
  MPI_Abort(PETSC_COMM_WORLD, EXIT_FAILURE);
  return code;
}

/* A line each: CONVERGED or the failure, the iterations, the residual, and then every option that nothing read. */
static PetscErrorCode WriteOutcome(const char *folder, Outcome outcome) {
  char path[PETSC_MAX_PATH_LEN], **names, **values;
  PetscInt unused;
  FILE *file;

  PetscFunctionBeginUser;
  PetscCall(PetscSNPrintf(path, sizeof path, "%s/outcome", folder));
  PetscCall(PetscFOpen(PETSC_COMM_WORLD, path, "w", &file));
  if (file) {
    fprintf(file, "%s\n%ld\n%.17g\n", outcome.failure ? outcome.failure : "CONVERGED", (long)outcome.iterations,
            PetscIsInfOrNanReal(outcome.residual) ? PETSC_MAX_REAL : outcome.residual);
    PetscCall(PetscOptionsLeftGet(NULL, &unused, &names, &values));
    for (PetscInt index = 0; index < unused; index++) fprintf(file, "-%s\n", names[index]);
    PetscCall(PetscOptionsLeftRestore(NULL, &unused, &names, &values));
  }
  PetscCall(PetscFClose(PETSC_COMM_WORLD, file));
  PetscFunctionReturn(0);
}

int main(int argc, char **argv) {
  pthread_t watcher;
  System system;
  Outcome outcome;
  char path[PETSC_MAX_PATH_LEN];
  FILE *history;

  if (argc < 2) {
    fprintf(stderr, "usage: %s FOLDER [PETSc options]\nWorldtube starts this program itself.\n", argv[0]);
    return 2;
  }
  char *folder = argv[1];
  if (pthread_create(&watcher, NULL, WatchFolder, folder) != 0) {
    fprintf(stderr, "cannot start a thread\n");
    return EXIT_FAILURE;
  }
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  /* The launcher names the rank that died; PETSc would add a page for each of the others. */
  PetscCall(PetscPopSignalHandler());
  PetscCall(PetscPushErrorHandler(Abort, NULL));
  PetscCall(ReadSystem(folder, &system));
  PetscCall(PetscSNPrintf(path, sizeof path, "%s/history", folder));
  PetscCall(PetscFOpen(PETSC_COMM_WORLD, path, "w", &history));
  PetscCall(Solve(&system, history, &outcome));
  PetscCall(PetscFClose(PETSC_COMM_WORLD, history));
  PetscCall(WriteSolution(folder, system.solution));
  PetscCall(DestroySystem(&system));
  PetscCall(WriteOutcome(folder, outcome));
  PetscCall(PetscPopErrorHandler());
  PetscCall(PetscFinalize());
  return EXIT_SUCCESS;
}
