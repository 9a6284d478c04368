package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.Op;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * What a few paths show of a script's switches. A <em>switch</em> is one comparison, {@code min}, {@code max} or {@code
 * abs} in one call, and they are numbered as a path meets them.
 *
 * @param jumps the comparisons that a path's first coordinate decides, at which {@link Strata} end
 * @param common whether every switch that moves was seen to switch, so that any large sample meets them all
 */
record Switches(Set<Integer> jumps, boolean common) {
    static final Switches NONE = new Switches(Set.of(), false);

    /** Where a path's first coordinate z is set to find a switch, in standard deviations. They span its middle 87%. */
    static final double[] PROBES = {-1.5, 0, 1.5};

    /** Each costs a further run of the whole path. */
    private static final int MOST_JUMPS = 48;

    /** Of a path, in additions. A longer one has too many switches to look at. */
    private static final long MOST_COST = 1 << 13;

    private static final int PILOT_PATHS = 64;

    /** A jump that lies this many standard deviations out on some path hardly depends on the first coordinate. */
    private static final double FARTHEST = 20;

    static Switches of(ScriptPaths paths) {
        if (paths.construction == null || paths.cost > MOST_COST) {
            return NONE;
        }
        var random = new SplittableRandom(0);
        var strata = new Strata(paths, NONE, PILOT_PATHS);
        double[][] points = Vectors.rows(paths.dimensions, k -> Vectors.of(PILOT_PATHS, n -> random.nextGaussian()));
        strata.load(points, new double[PILOT_PATHS], PILOT_PATHS);
        Set<Integer> jumps = new HashSet<>();
        boolean common = true;
        double[] roots = new double[PILOT_PATHS];
        for (var entry : strata.probe(paths.base, number -> true).entrySet()) {
            Margins margins = entry.getValue();
            margins.roots(roots, new double[PILOT_PATHS], PILOT_PATHS);
            if (margins.op() == Op.LESS && Vectors.largestSize(roots) < FARTHEST) {
                jumps.add(entry.getKey());
            } else {
                common &= margins.areSettled();
            }
        }
        return jumps.size() > MOST_JUMPS ? NONE : new Switches(jumps, common);
    }

    /** The runs that one path takes: one for each probe, and one for each stratum. */
    int runs() {
        return jumps.isEmpty() ? 1 : PROBES.length + jumps.size() + 1;
    }

    /**
     * The two sides' difference at one switch, on a block of paths whose first coordinate z is set to each of three probes.
     *
     * @param op of the switch
     * @param values by probe and path
     */
    record Margins(Op op, double[][] values) {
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
}
