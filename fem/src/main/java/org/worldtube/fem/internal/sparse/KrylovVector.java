package org.worldtube.fem.internal.sparse;

/** A vector that {@link Gmres} keeps. Each operation covers the indices from {@code from} up to but without {@code to}. */
sealed interface KrylovVector {
    /** this = factor · source */
    void set(double factor, double[] source, int from, int to);

    /** target += factor · this */
    void addTo(double factor, double[] target, int from, int to);

    /** this += factor · other, which has the same precision */
    void add(double factor, KrylovVector other, int from, int to);

    double dot(KrylovVector other, int from, int to);

    /** In single precision. */
    record Floats(float[] values) implements KrylovVector {
        @Override
        public void set(double factor, double[] source, int from, int to) {
            for (int index = from; index < to; index++) {
                values[index] = (float) (factor * source[index]);
            }
        }

        @Override
        public void addTo(double factor, double[] target, int from, int to) {
            for (int index = from; index < to; index++) {
                target[index] += factor * values[index];
            }
        }

        @Override
        public void add(double factor, KrylovVector other, int from, int to) {
            float[] source = ((Floats) other).values;
            float single = (float) factor;
            for (int index = from; index < to; index++) {
                values[index] += single * source[index];
            }
        }

        /** Four sums at once, since each addition waits for the last. */
        @Override
        public double dot(KrylovVector other, int from, int to) {
            float[] right = ((Floats) other).values;
            float first = 0;
            float second = 0;
            float third = 0;
            float fourth = 0;
            int index = from;
            for (; index < to - 3; index += 4) {
                first += values[index] * right[index];
                second += values[index + 1] * right[index + 1];
                third += values[index + 2] * right[index + 2];
                fourth += values[index + 3] * right[index + 3];
            }
            for (; index < to; index++) {
                first += values[index] * right[index];
            }
            return (double) first + second + third + fourth;
        }
    }

    /** In double precision. */
    record Doubles(double[] values) implements KrylovVector {
        @Override
        public void set(double factor, double[] source, int from, int to) {
            for (int index = from; index < to; index++) {
                values[index] = factor * source[index];
            }
        }

        @Override
        public void addTo(double factor, double[] target, int from, int to) {
            for (int index = from; index < to; index++) {
                target[index] += factor * values[index];
            }
        }

        @Override
        public void add(double factor, KrylovVector other, int from, int to) {
            other.addTo(factor, values, from, to);
        }

        @Override
        public double dot(KrylovVector other, int from, int to) {
            double[] right = ((Doubles) other).values;
            double sum = 0;
            for (int index = from; index < to; index++) {
                sum += values[index] * right[index];
            }
            return sum;
        }
    }
}
