#!/usr/bin/env bash
# Remakes the paper's two tables and its refined meshes in results/paper. Options, such as --set, go to both studies.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# The launcher of a checkout, or that of the archive.
PATH=$here/../..:$here/../../bin:$PATH

worldtube sweep "$here/table-1.toml" --out results/paper/table-1 --set adapt.levels=0 \
  --vary 'domain.cells=[16,16,16],[24,24,24],[32,32,32],[64,64,64]' \
  --set 'output.columns=dofs solve_s iterations J error' "$@"
worldtube run "$here/table-2.toml" --out results/paper/table-2 \
  --set 'output.columns=level dofs J solve_s iterations error' "$@"

echo "Table 1: results/paper/table-1/sweep.tex
Table 2: results/paper/table-2/convergence.tex
Meshes:  results/paper/table-2/report.html and levels.pvd" >&2
