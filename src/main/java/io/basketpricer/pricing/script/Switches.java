package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Op;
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
        return jumps.isEmpty() ? 1 : Margins.PROBES.length + jumps.size() + 1;
    }
}
