package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.bounds.Shells;
import io.basketpricer.pricing.sampling.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a script pays further out than samples or grids go. Each ray takes all assets together, one alone, or one against
 * the next, steadily up or down until some date. The other assets follow by their correlation. Rays can miss a payment, and
 * {@link PaymentBounds} cannot. But those are far too wide over many dates, and serve only if a sample shows next to nothing.
 */
final class StressPaths implements Sampler.Bounds {
    /** In additions: some milliseconds. Large scripts get fewer rays. */
    private static final long WORK = 1L << 23;

    /** On which rays end, besides the first and the last of each event. */
    private static final int MOST_DATES = 12;

    /** Of a payment, a call. */
    private static final double ROUNDING = 2e-15;

    /** By ray, what is paid at each shell's width: upwards, and then downwards. */
    private final List<double[]> rays = new ArrayList<>();

    private final ScriptPaths paths;
    private final double rounding;
    private @Nullable Shells strict;

    /** The unit is the payments' order of magnitude. */
    StressPaths(ScriptPaths paths, double unit) {
        this.paths = paths;
        rounding = ROUNDING * unit * (1 + Math.sqrt(paths.law.dates()));
        double[][] root = paths.base.root();
        List<double[]> directions = new ArrayList<>(List.of(root));
        if (root.length > 1) {
            directions.add(0, Vectors.combination(Vectors.of(root.length, i -> 1), root));
        }
        for (int i = 1; i < root.length; i++) {
            directions.add(Vectors.plus(root[i], -1, root[i - 1]));
        }
        int block = Math.min(2 * Shells.COUNT, paths.block(1));
        var runner = new PathRunner(paths, block);
        runner.load(Vectors.zeros(paths.dimensions, block), block);
        long affordable = Math.max(1, WORK / (2 * Shells.COUNT * paths.cost));
        for (int end : ends(paths.steps)) {
            for (int d = 0; d < directions.size() && rays.size() < affordable; d++) {
                rays.add(follow(runner, directions.get(d), end));
            }
        }
    }

    /** The steps on which rays end, the more telling first. */
    private static Set<Integer> ends(TimeSteps steps) {
        Map<Integer, Integer> firsts = new TreeMap<>();
        Map<Integer, Integer> lasts = new TreeMap<>();
        for (int k = 0; k < steps.count(); k++) {
            for (Call call : steps.calls().get(k)) {
                firsts.putIfAbsent(call.event(), k);
                lasts.put(call.event(), k);
            }
        }
        Set<Integer> ends = new LinkedHashSet<>(List.of(steps.count() - 1, steps.count() / 2));
        ends.addAll(lasts.values());
        ends.addAll(firsts.values());
        IntStream.range(0, MOST_DATES).forEach(n -> ends.add(n * steps.count() / MOST_DATES));
        return ends;
    }

    /** The increments go by the root of each step's length, as on the likeliest path to a far price. */
    private double[] follow(PathRunner runner, double[] direction, int end) {
        double[] increments = new double[runner.increments.length];
        for (int k = 0; k <= end; k++) {
            double length = Math.sqrt(paths.law.time(k) - (k == 0 ? 0 : paths.law.time(k - 1)));
            System.arraycopy(Vectors.times(length, direction), 0, increments, k * direction.length, direction.length);
        }
        double[] unit = Vectors.unit(increments);
        double[] paid = new double[2 * Shells.COUNT];
        int block = runner.events.paid.length;
        for (int done = 0; done < paid.length; done += block) {
            int first = done;
            double[] widths = Vectors.of(block, n -> (n % 2 == 0 ? 1 : -1) * Shells.width((first + n) / 2));
            Arrays.setAll(runner.increments, row -> Vectors.times(unit[row], widths));
            runner.run(paths.base, Program.Observer.NONE, call -> {});
            System.arraycopy(runner.events.paid, 0, paid, done, Math.min(block, paid.length - done));
        }
        return paid;
    }

    /** The most that any ray adds to the mean by what it pays differently beyond a shell's width than at it. */
    double beyond(double width) {
        double most = 0;
        int first = (int) ((width - Shells.width(0)) / (Shells.width(1) - Shells.width(0)));
        for (double[] paid : rays) {
            for (int side = 0; side < 2; side++) {
                double sum = 0;
                for (int shell = first; shell + 1 < Shells.COUNT; shell++) {
                    double change = Math.abs(paid[2 * shell + 2 + side] - paid[2 * shell + side]);
                    sum += Double.isFinite(change) ? 0.5 * Shells.outside(shell) * change : 0;
                }
                most = Math.max(most, sum);
            }
        }
        return most;
    }

    @Override
    public boolean jumps() {
        return true;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public boolean finite() {
        // No sample lies beyond the first ten shells, which end at 8 standard deviations.
        return rays.stream().flatMapToDouble(paid -> Arrays.stream(paid, 0, 20)).allMatch(Double::isFinite);
    }

    @Override
    public double unseen(double probability, double mean, double allowance) {
        double most = 0;
        if (allowance == 0) {
            strict = strict == null ? PaymentBounds.of(paths) : strict;
            most = strict.excess(probability, mean, 0);
        }
        for (double[] paid : rays) {
            Shells shells = Shells.of(1, shell -> range(paid[2 * shell], paid[2 * shell + 1]));
            most = Math.max(most, shells.excess(probability, mean, allowance));
        }
        return most;
    }

    private static Payoff.Range range(double one, double other) {
        return new Payoff.Range(Math.min(one, other), Math.max(one, other), Payoff.Shape.JUMPING);
    }
}
