package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.Op;
import io.basketpricer.option.formula.Program;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import io.basketpricer.pricing.script.Switches.Margins;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;

/**
 * Smooths a script's jumps by stratified sampling. A path's first coordinate z takes all assets up or down together on
 * all dates. Given the others, the range of z is cut where the script jumps, and the path is run once between each two
 * cuts, with the probability of that stratum as its weight. The z that was drawn places it within the stratum. The mean is
 * the price wherever the cuts lie: a misplaced one only leaves some of its jump. With no jumps there is one stratum, and
 * each path is run as it was drawn. It serves one thread.
 */
final class Strata {
    /** In standard deviations. Beyond, Φ rounds to 1. */
    private static final double FARTHEST = 8;

    final ScriptPaths paths;
    final PathRunner runner;

    /** The mean of each path's discounted payments over its strata, after {@link #value}. */
    final double[] paid;

    private final Set<Integer> jumps;
    private final Map<Integer, Margins> margins = new HashMap<>();

    /** By cut, the probability that z is below it, rising. The first row is 0, and the last 1. */
    private final double[][] cuts;

    /** By step, what z adds to the first Brownian motion's increment. */
    private final double[] slopes;

    /** By path: Φ of the z that was drawn, the z that it has now, that of the next run, and the probability of its stratum. */
    private final double[] uniforms = new double[Integrand.BLOCK];

    private final double[] current = new double[Integrand.BLOCK];
    private final double[] places = new double[Integrand.BLOCK];
    private final double[] widths = new double[Integrand.BLOCK];
    private double[] weights = new double[0];
    private int count;

    Strata(ScriptPaths paths, Switches switches, int block) {
        this.paths = paths;
        runner = new PathRunner(paths, block);
        jumps = switches.jumps();
        cuts = Vectors.zeros(jumps.size() + 2, block);
        Arrays.fill(cuts[cuts.length - 1], 1);
        runner.load(Vectors.rows(paths.dimensions, row -> new double[] {row == 0 ? 1 : 0}), 1);
        slopes = Vectors.of(paths.steps.count(), k -> runner.increments[k * paths.law.assets()][0]);
        paid = new double[block];
    }

    /** Takes the paths of the next runs. */
    void load(double[][] points, double[] newWeights, int newCount) {
        weights = newWeights;
        count = newCount;
        runner.load(points, count);
        System.arraycopy(points[0], 0, current, 0, count);
        if (!jumps.isEmpty()) {
            Kernels.BEST.normalCdf(current, uniforms, count);
        }
    }

    /** The weighted sum of {@link #paid}. */
    double value(Scenario scenario) {
        return value(scenario, false, () -> {});
    }

    /** The same, with an action after each stratum's run. If the runs are booked, the events then hold the sums of them all. */
    double value(Scenario scenario, boolean booked, Runnable afterRun) {
        if (!jumps.isEmpty()) {
            cut(scenario);
        }
        Arrays.fill(paid, 0);
        Arrays.fill(runner.events.sums, 0);
        for (int s = 0; s + 1 < cuts.length; s++) {
            ArithmeticKernels.BEST.subtract(cuts[s + 1], cuts[s], widths, count);
            Kernels.BEST.multiply(widths, weights, runner.events.weights, count);
            if (!jumps.isEmpty()) {
                moveAbove(cuts[s]);
            }
            double[] payoffs = runner.payoffs(scenario, booked);
            for (int n = 0; n < count; n++) {
                paid[n] += widths[n] * payoffs[n];
            }
            afterRun.run();
        }
        return Kernels.BEST.dot(paid, weights, count);
    }

    /** The margins of the chosen switches, by their numbers. */
    Map<Integer, Margins> probe(Scenario scenario, IntPredicate chosen) {
        double[] zeros = cuts[0];
        for (int p = 0; p < Switches.PROBES.length; p++) {
            int probe = p;
            var numbers = new AtomicInteger();
            Arrays.fill(places, Switches.PROBES[p]);
            moveToPlaces();
            Program.Observer observer = (op, left, right) -> {
                int number = numbers.getAndIncrement();
                if (chosen.test(number)) {
                    Margins kept = margins.computeIfAbsent(
                            number, key -> new Margins(op, Vectors.zeros(Switches.PROBES.length, zeros.length)));
                    ArithmeticKernels.BEST.subtract(left, op == Op.ABS ? zeros : right, kept.values()[probe], count);
                }
            };
            runner.run(scenario, observer, call -> {});
        }
        return margins;
    }

    private void cut(Scenario scenario) {
        int filled = 0;
        for (Margins jump : probe(scenario, jumps::contains).values()) {
            double[] row = cuts[++filled];
            jump.roots(row, places, count);
            for (int n = 0; n < count; n++) {
                row[n] = Math.max(-FARTHEST, Math.min(FARTHEST, row[n]));
            }
            Kernels.BEST.normalCdf(row, row, count);
            // An insertion sort, on all paths at once.
            for (int upper = filled; upper > 1; upper--) {
                System.arraycopy(cuts[upper], 0, places, 0, count);
                ArithmeticKernels.BEST.max(cuts[upper - 1], places, cuts[upper], count);
                ArithmeticKernels.BEST.min(cuts[upper - 1], places, cuts[upper - 1], count);
            }
        }
    }

    /** Into the stratum that starts at a cut. */
    private void moveAbove(double[] cut) {
        for (int n = 0; n < count; n++) {
            places[n] = Math.max(1e-16, Math.min(1 - 1e-16, cut[n] + uniforms[n] * widths[n]));
        }
        Kernels.BEST.normalQuantile(places, places, count);
        moveToPlaces();
    }

    /** Gives each path its entry of {@link #places} for z. They are spent by that. */
    private void moveToPlaces() {
        Vectors.addTo(places, -1, current, count);
        Vectors.addTo(current, 1, places, count);
        for (int k = 0; k < slopes.length; k++) {
            Vectors.addTo(runner.increments[k * paths.law.assets()], slopes[k], places, count);
        }
    }
}
