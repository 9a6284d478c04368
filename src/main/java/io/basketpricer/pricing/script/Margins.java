package io.basketpricer.pricing.script;

import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.Op;
import java.util.Arrays;

/**
 * The two sides' difference at one switch, on a block of paths whose first coordinate z is set to each of three probes.
 *
 * @param op of the switch
 * @param values by probe and path
 */
record Margins(Op op, double[][] values) {
    /** In standard deviations: the probes span the middle 87% of z. */
    static final double[] PROBES = {-1.5, 0, 1.5};

    /** Whether the margin is constant, or was seen on both sides of 0. */
    boolean areSettled() {
        var range = Arrays.stream(values).flatMapToDouble(Arrays::stream).summaryStatistics();
        return range.getMin() == range.getMax() || (range.getMin() <= 0 && range.getMax() >= 0);
    }

    /**
     * By path, the z at which {@code A + B·exp(v·z)} is 0, if it takes these margins at the probes (Ridders 1979). That is
     * exact for one price against a barrier, and nearly so for a basket. It is far out if there is no such z, or if the
     * margins do not rise or fall throughout.
     */
    void roots(double[] out, double[] scratch, int count) {
        double[] below = values[0];
        double[] middle = values[1];
        double[] above = values[2];
        for (int n = 0; n < count; n++) {
            double rise = above[n] - middle[n];
            double growth = rise / (middle[n] - below[n]);
            // The limit of a linear margin is reached at a growth of 1 + 1e-7.
            growth = Math.abs(growth - 1) < 1e-7 ? 1 + 1e-7 : growth;
            double power = 1 - (growth - 1) * middle[n] / rise;
            boolean found = growth > 1e-100 && growth < 1e100 && power < 1e300;
            scratch[n] = found ? growth : 2;
            out[n] = found && power > 1e-300 ? power : 1e-300;
        }
        Kernels.BEST.log(scratch, scratch, count);
        Kernels.BEST.log(out, out, count);
        for (int n = 0; n < count; n++) {
            out[n] *= PROBES[2] / scratch[n];
        }
    }
}
