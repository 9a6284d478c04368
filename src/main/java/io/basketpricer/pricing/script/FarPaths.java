package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.bounds.Shells;
import io.basketpricer.pricing.sampling.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a script pays further out than samples or grids go. Each ray takes all assets together, one alone, or one against
 * the next, steadily up or down until some date. The other assets follow by their correlation. Rays can miss a payment, and
 * {@link PaymentBounds} cannot. But those are far too wide over many dates, and serve only if a sample shows next to nothing.
 */
final class FarPaths implements Sampler.Bounds {
    /** In additions: some milliseconds. Large scripts get fewer rays. */
    private static final long WORK = 1L << 23;

    /** Besides the first and the last of each event. */
    private static final int MOST_DATES = 12;

    /** Of a payment, a call. */
    private static final double ROUNDING = 2e-15;

    /** By ray, what is paid at each shell's width: upwards, and then downwards. */
    private final List<double[]> rays = new ArrayList<>();

    private final ScriptPaths paths;
    private final double rounding;
    private @Nullable Shells strict;

    /** The unit is the payments' order of magnitude. */
    FarPaths(ScriptPaths paths, double unit) {
        this.paths = paths;
        rounding = ROUNDING * unit * (1 + Math.sqrt(paths.law.dates()));
        double[][] root = paths.base.root();
        List<double[]> directions = new ArrayList<>(List.of(root));
        if (root.length > 1) {
            directions.add(
                    0, Arrays.stream(root).reduce(new double[root.length], (sum, row) -> Vectors.plus(sum, 1, row)));
        }
        for (int i = 1; i < root.length; i++) {
            directions.add(Vectors.plus(root[i], -1, root[i - 1]));
        }
        int block = Math.min(2 * Shells.COUNT, paths.block(1));
        var runner = new PathRunner(paths, block);
        double[][] points = new double[paths.dimensions()][block];
        int[] ends = ends(paths);
        long affordable = Math.max(1, WORK / (2 * Shells.COUNT * paths.cost()));
        for (int ray = 0; ray < Math.min(affordable, (long) ends.length * directions.size()); ray++) {
            rays.add(follow(
                    paths, runner, points, directions.get(ray % directions.size()), ends[ray / directions.size()] + 1));
        }
    }

    /** The steps on which rays end, the more telling first. */
    private static int[] ends(ScriptPaths paths) {
        int steps = paths.calls.size();
        Map<Integer, Integer> firsts = new TreeMap<>();
        Map<Integer, Integer> lasts = new TreeMap<>();
        for (int k = 0; k < steps; k++) {
            for (Call call : paths.calls.get(k)) {
                firsts.putIfAbsent(call.event(), k);
                lasts.put(call.event(), k);
            }
        }
        IntStream ofEvents = Stream.of(List.of(steps - 1, steps / 2), lasts.values(), firsts.values())
                .flatMap(Collection::stream)
                .mapToInt(k -> k);
        return IntStream.concat(ofEvents, IntStream.range(0, MOST_DATES).map(n -> n * steps / MOST_DATES))
                .distinct()
                .toArray();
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

    private static double[] follow(
            ScriptPaths paths, PathRunner runner, double[][] points, double[] direction, int steps) {
        int assets = direction.length;
        double[] unit = new double[paths.pathDimensions()];
        for (int k = 0; k < steps; k++) {
            double length = Math.sqrt(paths.law.time(k) - (k == 0 ? 0 : paths.law.time(k - 1)));
            System.arraycopy(Vectors.times(length, direction), 0, unit, k * assets, assets);
        }
        double scale = 1 / Math.max(1e-100, Vectors.length(unit));
        double[] paid = new double[2 * Shells.COUNT];
        for (int done = 0; done < paid.length; done += runner.paid.length) {
            int count = Math.min(runner.paid.length, paid.length - done);
            for (int row = 0; row < unit.length; row++) {
                for (int n = 0; n < count; n++) {
                    points[row][n] = (n % 2 == 0 ? scale : -scale) * unit[row] * Shells.width((done + n) / 2);
                }
            }
            runner.loadIncrements(points, points, count);
            runner.run(paths.base, PathRunner.Listener.NONE);
            System.arraycopy(runner.paid, 0, paid, done, count);
        }
        return paid;
    }

    private static Shells shells(double[] paid) {
        return Shells.of(
                1,
                shell -> new Payoff.Range(
                        Math.min(paid[2 * shell], paid[2 * shell + 1]),
                        Math.max(paid[2 * shell], paid[2 * shell + 1]),
                        Payoff.Shape.JUMPING));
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
        if (allowance == 0 && strict == null) {
            strict = PaymentBounds.of(paths);
        }
        return Stream.concat(rays.stream().map(FarPaths::shells), Stream.ofNullable(allowance == 0 ? strict : null))
                .mapToDouble(shells -> shells.excess(probability, mean, allowance))
                .max()
                .orElse(0);
    }
}
