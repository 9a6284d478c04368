package io.basketpricer.pricing.average;

import io.basketpricer.market.Paths;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Mixture;
import io.basketpricer.numerics.normal.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where to sample an option whose value lies far out: where one asset alone carries it over the strike, or in a heavy
 * tail. The tilts and shifts are those of a {@link Mixture} on the centred logarithms, less the line's part.
 */
record Shifts(List<double[]> tilts, List<double[]> shifts) {
    static final Shifts NONE = new Shifts(List.of(), List.of());

    private static final int MOST_GROUPS = 16;

    /** One shift for each group of the terms received: an asset, or with few assets a run of its dates. */
    static Shifts toward(AverageTerms terms, Paths paths, Line line) {
        int assets = terms.law().assets();
        int runs = Math.min(terms.law().dates(), Math.max(1, MOST_GROUPS / assets));
        int[] groupOf = IntStream.range(0, terms.law().observations())
                .map(a -> a / assets * runs / terms.law().dates() * assets + a % assets)
                .toArray();
        double[] exposures = new double[runs * assets];
        for (int a = 0; a < groupOf.length; a++) {
            exposures[groupOf[a]] += Math.max(0, terms.amounts()[a]) * Math.sqrt(terms.variance(a));
        }
        List<double[]> tilts = IntStream.range(0, exposures.length)
                .filter(group -> exposures[group] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(group -> -exposures[group]))
                .limit(MOST_GROUPS)
                .map(group -> {
                    double[] held = new double[terms.amounts().length];
                    Arrays.setAll(
                            held, a -> a < groupOf.length && groupOf[a] == group ? Math.max(0, terms.amounts()[a]) : 0);
                    return untilExercise(Vectors.times(1 / Arrays.stream(held).sum(), held), terms, paths);
                })
                .toList();
        return acrossLine(tilts, terms, paths, line);
    }

    /** The mean of a lognormal lies at a tilt of 1. Exercise may need more. */
    private static double[] untilExercise(double[] shares, AverageTerms terms, Paths paths) {
        double[] shift = paths.covarianceTimes(shares);
        double deviation = Math.sqrt(Vectors.dot(shares, shift));
        double[] variances =
                IntStream.range(0, shift.length).mapToDouble(terms::variance).toArray();
        double[] growth = new double[shift.length];
        double distance = deviation;
        for (; distance < Tails.FURTHEST; distance += 0.25) {
            for (int a = 0; a < shift.length; a++) {
                growth[a] = distance / deviation * shift[a] - 0.5 * variances[a];
            }
            Kernels.BEST.exp(growth, growth, growth.length);
            if (Vectors.dot(terms.amounts(), growth) > 0) {
                break;
            }
        }
        return Vectors.times(distance / deviation, shares);
    }

    /** The line is integrated in closed form, so only the rest of each shift is kept. */
    private static Shifts acrossLine(List<double[]> tilts, AverageTerms terms, Paths paths, Line line) {
        var kept = new Shifts(new ArrayList<>(), new ArrayList<>());
        boolean far = false;
        for (double[] tilt : tilts) {
            double[] shift = paths.covarianceTimes(tilt);
            // Under its own measure, a heavy term's point of exercise is nearer by its deviation.
            double distance = Math.max(0, Math.sqrt(Vectors.dot(tilt, shift)) - terms.tailDeviation());
            if (Normal.density(distance) > Tails.NEGLIGIBLE * Normal.density(line.distance()) || tilts.size() == 1) {
                double[] across = Vectors.plus(shift, -Vectors.dot(tilt, line.slopes()), line.slopes());
                far |= Vectors.dot(tilt, across) > Tails.WORTH_A_SHIFT * Tails.WORTH_A_SHIFT;
                kept.tilts.add(tilt);
                kept.shifts.add(across);
            }
        }
        return far ? kept : NONE;
    }

    /** Half of the paths are not shifted, and the laws share the others evenly. */
    Mixture mixture(int block) {
        double[] shares = new double[shifts.size() + 1];
        Arrays.setAll(shares, c -> c < shifts.size() ? 1 : shifts.size());
        return new Mixture(withNone(tilts), withNone(shifts), shares, block);
    }

    private static double[][] withNone(List<double[]> rows) {
        double[][] all = rows.toArray(new double[rows.size() + 1][]);
        all[rows.size()] = new double[all[0].length];
        return all;
    }
}
