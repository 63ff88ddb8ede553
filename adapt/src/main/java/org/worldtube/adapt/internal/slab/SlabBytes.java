package org.worldtube.adapt.internal.slab;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.worldtube.fem.Convergence;
import org.worldtube.fem.MassBalance;
import org.worldtube.fem.internal.data.SlabTrace;
import org.worldtube.fem.internal.slab.SolvedSlab;
import org.worldtube.fem.internal.space.LagrangeSpace;
import org.worldtube.fem.internal.space.NodalField;
import org.worldtube.fem.internal.space.NodalSolution;
import org.worldtube.mesh.Mesh;
import org.worldtube.mesh.internal.Bending;
import org.worldtube.mesh.internal.MeshArrays;

/**
 * A solved slab as bytes: an opening line, lists that each follow their length, and a checksum. It is part of the
 * checkpoint's format. The names of walls and regions are the same in all slabs, and are not in it. Further species follow in the same form, each as a list of bytes.
 */
final class SlabBytes {
    private static final String OPENING = "Worldtube slab\n";

    private SlabBytes() {}

    static byte[] of(SolvedSlab slab) {
        return of(
                slab,
                IntStream.range(1, slab.solution().species().size())
                        .mapToObj(index -> of(slab.species(index), List.of()))
                        .toList());
    }

    private static byte[] of(SolvedSlab slab, List<byte[]> others) {
        NodalSolution solution = slab.solution();
        MeshArrays mesh = solution.mesh().arrays();
        MassBalance balance = solution.massBalance();
        Convergence convergence = solution.convergence();
        List<int[]> counts = List.of(mesh.cells(), mesh.faceTags(), mesh.regions(), new int[] {
            solution.degree(), convergence.iterations(), convergence.newtonSteps()
        });
        List<double[]> numbers = List.of(
                mesh.coordinates(),
                new double[] {
                    solution.squaredNorm(),
                    slab.end().mass(),
                    convergence.innerIterations(),
                    convergence.residual(),
                    convergence.seconds()
                },
                new double[] {
                    balance.initial(), balance.source(), balance.decayed(), balance.outflow(), balance.remaining()
                },
                solution.coefficients(),
                solution.cellResults().functional(),
                solution.cellResults().unresolved(),
                solution.cellResults().fluxes(),
                slab.end().corners(),
                slab.end().nodal(),
                solution.cellResults().estimates(),
                new double[] {solution.cellResults().persistent()},
                solution.mesh().bending().map(Bending::straight).orElse(new double[0]),
                convergence.history().stream()
                        .flatMapToDouble(
                                step -> DoubleStream.of(step.iteration(), step.residual(), (double) step.inner()))
                        .toArray());
        long size = OPENING.length()
                + others.stream().mapToLong(list -> Integer.BYTES + list.length).sum()
                + 2L * Integer.BYTES
                + mesh.cellCount()
                + counts.stream()
                        .mapToLong(list -> Integer.BYTES * (1L + list.length))
                        .sum()
                + numbers.stream()
                        .mapToLong(list -> Integer.BYTES + (long) Double.BYTES * list.length)
                        .sum();
        byte[] stored = new byte[Math.toIntExact(size)];
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        bytes.put(OPENING.getBytes(StandardCharsets.US_ASCII))
                .putInt(mesh.cellCount())
                .put(mesh.marks());
        for (int[] list : counts) {
            bytes.putInt(list.length).asIntBuffer().put(list);
            bytes.position(bytes.position() + Integer.BYTES * list.length);
        }
        for (double[] list : numbers) {
            bytes.putInt(list.length).asDoubleBuffer().put(list);
            bytes.position(bytes.position() + Double.BYTES * list.length);
        }
        others.forEach(list -> bytes.putInt(list.length).put(list));
        bytes.putInt(checksum(stored));
        return stored;
    }

    /** Empty if the bytes are damaged. The walls and regions get the names that they have in {@code named}. */
    static Optional<SolvedSlab> slab(byte[] stored, Mesh named) {
        return slab(stored, named, null);
    }

    /** Further species share the first one's space. */
    private static Optional<SolvedSlab> slab(byte[] stored, Mesh named, @Nullable LagrangeSpace shared) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        if (bytes.limit() < OPENING.length() + Integer.BYTES
                || bytes.getInt(bytes.limit() - Integer.BYTES) != checksum(stored)) {
            return Optional.empty();
        }
        byte[] marks = new byte[bytes.position(OPENING.length()).getInt()];
        bytes.get(marks);
        int[] cells = ints(bytes);
        int[] faceTags = ints(bytes);
        int[] regions = ints(bytes);
        int[] counts = ints(bytes);
        MeshArrays arrays = new MeshArrays(doubles(bytes), cells, faceTags, marks, new int[0], regions);
        double[] numbers = doubles(bytes);
        double[] balance = doubles(bytes);
        double[] coefficients = doubles(bytes);
        double[] functional = doubles(bytes);
        double[] unresolved = doubles(bytes);
        double[] fluxes = doubles(bytes);
        SlabTrace end = new SlabTrace(counts[0] + 1, doubles(bytes), doubles(bytes), numbers[1]);
        // A slab without these last lists is from a release whose J was the estimate.
        double[] estimates = bytes.remaining() > Integer.BYTES ? doubles(bytes) : functional;
        double persistent = bytes.remaining() > Integer.BYTES ? doubles(bytes)[0] : 0;
        double[] straight = bytes.remaining() > Integer.BYTES ? doubles(bytes) : new double[0];
        double[] steps = bytes.remaining() > Integer.BYTES ? doubles(bytes) : new double[0];
        List<Convergence.Step> history = IntStream.range(0, steps.length / 3)
                .mapToObj(step ->
                        new Convergence.Step((int) steps[3 * step], steps[3 * step + 1], (long) steps[3 * step + 2]))
                .toList();
        Mesh plain = new Mesh(arrays, named.patches(), named.regions(), null).with(named.periodicity());
        Mesh mesh = named.bending()
                .map(own -> plain.with(new Bending(own.map(), straight.length > 0 ? straight : arrays.coordinates())))
                .orElse(plain);
        LagrangeSpace space = shared == null ? LagrangeSpace.of(mesh, counts[0]) : shared;
        NodalSolution solution = new NodalSolution(
                new NodalField(space, coefficients, coefficients.length - space.size()),
                numbers[0],
                new NodalSolution.CellResults(functional, estimates, persistent, unresolved, fluxes),
                new MassBalance(balance[0], balance[1], balance[2], balance[3], balance[4]),
                new Convergence(
                        counts[1],
                        (long) numbers[2],
                        numbers[3],
                        numbers[4],
                        history,
                        counts.length > 2 ? counts[2] : 0));
        List<SolvedSlab> species = new ArrayList<>(List.of(new SolvedSlab(solution, end)));
        while (bytes.remaining() > Integer.BYTES) {
            byte[] other = new byte[bytes.getInt()];
            bytes.get(other);
            species.add(slab(other, named, space).orElseThrow());
        }
        return Optional.of(SolvedSlab.joined(species));
    }

    /** Of all but the last four bytes. */
    private static int checksum(byte[] stored) {
        CRC32C checksum = new CRC32C();
        checksum.update(stored, 0, stored.length - Integer.BYTES);
        return (int) checksum.getValue();
    }

    private static int[] ints(ByteBuffer bytes) {
        int[] list = new int[bytes.getInt()];
        bytes.asIntBuffer().get(list);
        bytes.position(bytes.position() + Integer.BYTES * list.length);
        return list;
    }

    private static double[] doubles(ByteBuffer bytes) {
        double[] list = new double[bytes.getInt()];
        bytes.asDoubleBuffer().get(list);
        bytes.position(bytes.position() + Double.BYTES * list.length);
        return list;
    }
}
