package io.basketpricer.numerics.lattice;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.SumKernels;
import java.util.Arrays;

/** A banded matrix: row r has its entries from column {@code firsts[r]} on. */
record Band(int columns, int[] firsts, double[][] rows) {
    /**
     * Row r is a normal density about {@code centres[r]} at the whole numbers, scaled to add up to {@code totals[r]}.
     * Its window is about {@code anchors[r]} instead, so that the entries are smooth functions of the centres.
     */
    static Band gaussian(double[] anchors, double[] centres, double[] totals, double variance, int reach, int columns) {
        int width = 2 * reach;
        int[] firsts = new int[anchors.length];
        double[] entries = new double[anchors.length * width];
        for (int r = 0; r < anchors.length; r++) {
            firsts[r] = (int) Math.floor(anchors[r]) - reach + 1;
            for (int t = 0; t < width; t++) {
                double distance = firsts[r] + t - centres[r];
                entries[r * width + t] = -0.5 * distance * distance / variance;
            }
        }
        Kernels.BEST.exp(entries, entries, entries.length);
        double[][] rows = Vectors.rows(
                anchors.length, r -> scaledTo(totals[r], Arrays.copyOfRange(entries, r * width, (r + 1) * width)));
        return new Band(columns, firsts, rows);
    }

    /**
     * Adds, in place, what a normal variable about each column puts beyond an end. It is shared between the two outermost
     * rows so that its mean is kept, which is exact for a function that is linear out there.
     *
     * @param side -1 for the lower end, and +1 for the upper
     * @param centres of the rows
     */
    void addTail(int side, double end, double[] centres, double variance) {
        int outer = side < 0 ? 0 : rows.length - 1;
        int inner = outer - side;
        int from = side < 0 ? 0 : firsts[inner];
        int count = (side < 0 ? firsts[inner] + rows[inner].length : columns) - from;
        double deviation = Math.sqrt(variance);
        double[] near = new double[count];
        double[] far = new double[count];
        System.arraycopy(rows[inner], 0, near, firsts[inner] - from, rows[inner].length);
        for (int t = 0; t < count; t++) {
            double z = side * (from + t - end) / deviation;
            double mass = Normal.cdf(z);
            double moment = (from + t - centres[inner]) * mass + side * deviation * Normal.density(z);
            far[t] = moment / (centres[outer] - centres[inner]);
            near[t] += mass - far[t];
        }
        firsts[inner] = from;
        firsts[outer] = from;
        rows[inner] = near;
        rows[outer] = far;
    }

    /** In place. */
    static double[] scaledTo(double total, double[] entries) {
        Vectors.scale(entries, total / Vectors.sum(entries), entries.length);
        return entries;
    }

    /** Of a band whose rows are equally long, and start ever further right. */
    Band transposed() {
        var transposed = new Band(rows.length, new int[columns], new double[columns][]);
        int from = 0;
        int to = 0;
        for (int c = 0; c < columns; c++) {
            while (to < rows.length && firsts[to] <= c) {
                to++;
            }
            while (from < to && firsts[from] + rows[from].length <= c) {
                from++;
            }
            transposed.firsts[c] = from;
            transposed.rows[c] = new double[to - from];
            for (int r = from; r < to; r++) {
                transposed.rows[c][r - from] = rows[r][c - firsts[r]];
            }
        }
        return transposed;
    }

    /**
     * Multiplies along the first axis of an array, and makes that axis the last. After one such turn for each axis they
     * are in their old order. Rows are written out crosswise four at a time, since a loop over them is a fifth slower. There
     * must be four at least, and the last four may overlap those before.
     *
     * @param rest the product of the other axes' lengths
     */
    void applyAndTurn(double[] in, int from, int rest, double[] out, int to) {
        int size = rows.length;
        double[] four = new double[4 * rest];
        for (int next = 0; next < size; next += 4) {
            int first = Math.min(next, size - 4);
            for (int r = first; r < first + 4; r++) {
                SumKernels.BEST.filter(rows[r], in, from + firsts[r] * rest, rest, four, (r - first) * rest, rest);
            }
            for (int n = 0, at = to + first; n < rest; n++, at += size) {
                out[at + 3] = four[3 * rest + n];
                out[at + 2] = four[2 * rest + n];
                out[at + 1] = four[rest + n];
                out[at] = four[n];
            }
        }
    }
}
