#include "files.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

#if !defined(PETSC_USE_REAL_DOUBLE) || defined(PETSC_USE_COMPLEX)
#error "The worker needs a PETSc with real scalars in double precision"
#endif

enum { FORMAT = 2 };

typedef struct {
  int32_t format, ranks, lambdas, phis;
} Header;

typedef struct {
  FILE *stream;
  char path[PETSC_MAX_PATH_LEN];
} File;

/* One row at a time; the arrays grow to the longest. */
typedef struct {
  int32_t length, room;
  int32_t *stored;
  PetscInt *columns;
  PetscScalar *values;
} Row;

static PetscErrorCode Open(const char *folder, const char *name, const char *mode, File *file) {
  PetscMPIInt rank;

  PetscFunctionBeginUser;
  PetscCallMPI(MPI_Comm_rank(PETSC_COMM_WORLD, &rank));
  PetscCall(PetscSNPrintf(file->path, sizeof file->path, "%s/%s.%d", folder, name, rank));
  file->stream = fopen(file->path, mode);
  PetscCheck(file->stream, PETSC_COMM_SELF, PETSC_ERR_FILE_OPEN,
             "cannot open %s (%s); solver.scratch must be a folder that every rank sees", file->path, strerror(errno));
  PetscFunctionReturn(0);
}

static PetscErrorCode Read(File *file, void *target, size_t size, size_t count) {
  PetscFunctionBeginUser;
  PetscCheck(fread(target, size, count, file->stream) == count, PETSC_COMM_SELF, PETSC_ERR_FILE_READ,
             "%s ends too soon", file->path);
  PetscFunctionReturn(0);
}

static PetscErrorCode ReadRow(File *file, Row *row) {
  PetscFunctionBeginUser;
  PetscCall(Read(file, &row->length, sizeof row->length, 1));
  if (row->length > row->room) {
    row->room = 2 * row->length;
    PetscCall(PetscFree3(row->stored, row->columns, row->values));
    PetscCall(PetscMalloc3(row->room, &row->stored, row->room, &row->columns, row->room, &row->values));
  }
  PetscCall(Read(file, row->stored, sizeof *row->stored, row->length));
  PetscCall(Read(file, row->values, sizeof *row->values, row->length));
  for (int32_t entry = 0; entry < row->length; entry++) row->columns[entry] = row->stored[entry];
  PetscFunctionReturn(0);
}

/* The global number of the first of this rank's `count` rows or columns. */
static PetscErrorCode FindFirst(PetscInt count, PetscInt *first) {
  PetscFunctionBeginUser;
  PetscCallMPI(MPI_Scan(&count, first, 1, MPIU_INT, MPI_SUM, PETSC_COMM_WORLD));
  *first -= count;
  PetscFunctionReturn(0);
}

/* Reads the file twice, first to allocate exactly, so that the rows are never in memory twice. */
static PetscErrorCode ReadMatrix(const char *folder, const char *name, PetscInt rows, PetscInt columns, Mat *matrix) {
  File file;
  Row row = {0};
  PetscInt firstRow, firstColumn, *own, *foreign;

  PetscFunctionBeginUser;
  PetscCall(FindFirst(rows, &firstRow));
  PetscCall(FindFirst(columns, &firstColumn));
  PetscCall(Open(folder, name, "rb", &file));
  PetscCall(PetscCalloc2(rows, &own, rows, &foreign));
  for (PetscInt index = 0; index < rows; index++) {
    PetscCall(ReadRow(&file, &row));
    for (int32_t entry = 0; entry < row.length; entry++) {
      own[index] += row.columns[entry] >= firstColumn && row.columns[entry] < firstColumn + columns;
    }
    foreign[index] = row.length - own[index];
  }
  PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, rows, columns, PETSC_DETERMINE, PETSC_DETERMINE, 0, own, 0, foreign, matrix));
  PetscCall(PetscFree2(own, foreign));
  rewind(file.stream);
  for (PetscInt index = firstRow; index < firstRow + rows; index++) {
    PetscCall(ReadRow(&file, &row));
    PetscCall(PetscSortIntWithScalarArray(row.length, row.columns, row.values));
    PetscCall(MatSetValues(*matrix, 1, &index, row.length, row.columns, row.values, INSERT_VALUES));
  }
  fclose(file.stream);
  PetscCall(PetscFree3(row.stored, row.columns, row.values));
  PetscCall(MatAssemblyBegin(*matrix, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(*matrix, MAT_FINAL_ASSEMBLY));
  PetscFunctionReturn(0);
}

static PetscErrorCode ReadVector(const char *folder, const char *name, PetscInt count, Vec vector) {
  File file;
  PetscScalar *values;

  PetscFunctionBeginUser;
  PetscCall(Open(folder, name, "rb", &file));
  PetscCall(VecGetArray(vector, &values));
  PetscCall(Read(&file, values, sizeof *values, count));
  PetscCall(VecRestoreArray(vector, &values));
  fclose(file.stream);
  PetscFunctionReturn(0);
}

static PetscErrorCode ReadHeader(const char *folder, Header *header) {
  File file;
  PetscMPIInt ranks;

  PetscFunctionBeginUser;
  PetscCall(Open(folder, "header", "rb", &file));
  PetscCall(Read(&file, header, sizeof *header, 1));
  fclose(file.stream);
  PetscCheck(header->format == FORMAT, PETSC_COMM_SELF, PETSC_ERR_FILE_UNEXPECTED,
             "this worker belongs to another version of Worldtube; build it again");
  PetscCallMPI(MPI_Comm_size(PETSC_COMM_WORLD, &ranks));
  PetscCheck(header->ranks == ranks, PETSC_COMM_SELF, PETSC_ERR_WRONG_MPI_SIZE,
             "solver.ranks is %d, but MPI counts %d; does the launcher belong to the MPI that PETSc was built with?",
             (int)header->ranks, ranks);
  PetscFunctionReturn(0);
}

PetscErrorCode ReadSystem(const char *folder, System *system) {
  Header header;

  PetscFunctionBeginUser;
  PetscCall(ReadHeader(folder, &header));
  PetscCall(ReadMatrix(folder, "s", header.lambdas, header.lambdas, &system->s));
  PetscCall(ReadMatrix(folder, "z", header.lambdas, header.phis, &system->z));
  PetscCall(ReadMatrix(folder, "schur", header.phis, header.phis, &system->schur));
  PetscCall(MatSetOption(system->s, MAT_SPD, PETSC_TRUE));
  PetscCall(MatSetOption(system->schur, MAT_SPD, PETSC_TRUE));
  PetscCall(VecCreateMPI(PETSC_COMM_WORLD, header.lambdas + header.phis, PETSC_DETERMINE, &system->load));
  PetscCall(VecDuplicate(system->load, &system->solution));
  PetscCall(ReadVector(folder, "load", header.lambdas + header.phis, system->load));
  PetscCall(ReadVector(folder, "guess", header.lambdas + header.phis, system->solution));
  PetscFunctionReturn(0);
}

PetscErrorCode WriteSolution(const char *folder, Vec solution) {
  File file;
  PetscInt count;
  const PetscScalar *values;

  PetscFunctionBeginUser;
  PetscCall(Open(folder, "solution", "wb", &file));
  PetscCall(VecGetLocalSize(solution, &count));
  PetscCall(VecGetArrayRead(solution, &values));
  size_t written = fwrite(values, sizeof *values, count, file.stream);
  PetscCall(VecRestoreArrayRead(solution, &values));
  PetscCheck(fclose(file.stream) == 0 && written == (size_t)count, PETSC_COMM_SELF, PETSC_ERR_FILE_WRITE,
             "cannot write %s (%s)", file.path, strerror(errno));
  PetscFunctionReturn(0);
}

PetscErrorCode DestroySystem(System *system) {
  PetscFunctionBeginUser;
  PetscCall(MatDestroy(&system->s));
  PetscCall(MatDestroy(&system->z));
  PetscCall(MatDestroy(&system->schur));
  PetscCall(VecDestroy(&system->load));
  PetscCall(VecDestroy(&system->solution));
  PetscFunctionReturn(0);
}
