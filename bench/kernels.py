#!/usr/bin/python3
"""The hot kernels under JMH, beside the memory bandwidth of the same run."""
from harness import in_jvm, report

if __name__ == "__main__":
    kernels = {row["kernel"]: row for row in in_jvm("Kernels").rows}
    stream = kernels.pop("stream")
    bandwidth = stream["bytes"] / stream["seconds"]
    report("memory bandwidth", bandwidth / 1e9, "GB/s")
    for name, row in kernels.items():
        report(name, 1e3 * row["seconds"], "ms")
        if row["bytes"]:
            report(f"{name}: share of the bandwidth", 100 * row["bytes"] / row["seconds"] / bandwidth, "%", at_least=70)
    for row in in_jvm("DenseProducts").rows:
        for kind in ("plain", "vector", "blas"):
            report(f"{row['product']}: {kind}", row[kind], "GFlop/s")
        report(f"{row['product']}: our best against OpenBLAS", max(row["plain"], row["vector"]) / row["blas"], at_least=0.5)
