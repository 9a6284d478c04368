package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.normal.Scores;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The chain rule's derivatives as the payments times derivatives of the paths' density. With C a step's covariance and x
 * its increment, the score is {@code s = C⁻¹·x}. The sum of g from that step's date on is the mean of the payments times
 * s, and the sum of H that of the payments times {@code s_i·s_j - C⁻¹_ij}, less g on the diagonal. A path that has
 * stopped does not depend on its later steps, and is left out of them.
 */
final class LikelihoodRatios implements PathIntegrand.Outputs {
    private final Strata strata;
    private final Law law;
    private final ChainRule rule;
    private final double centre;

    /** Of increments with a variance of 1. */
    private final Scores unit;

    /** By path: the weighted payments less the centre, and 1 if it is alive in the step at hand. */
    private final double[] payoffs = new double[Integrand.BLOCK];

    private final double[] alive = new double[Integrand.BLOCK];
    private final double[] scratch = new double[Integrand.BLOCK];

    /** By asset and path: one step's scores, and the whole path's by the spot. */
    private final double[][] scores;

    private final double[][] bySpot;

    /** The centre is a typical payment, which adds nothing but noise. */
    LikelihoodRatios(Strata strata, Scores unit, ChainRule rule, double centre) {
        this.strata = strata;
        this.unit = unit;
        this.rule = rule;
        this.centre = centre;
        law = strata.paths.law;
        scores = Vectors.zeros(law.assets(), strata.paid.length);
        bySpot = Vectors.zeros(law.assets(), strata.paid.length);
    }

    /** Those of a step's correlated increments. Null unless the steps have a density, on which alone the payments depend. */
    static @Nullable Scores scores(ScriptPaths paths) {
        double[][] deviations = paths.base.law().deviations;
        boolean apply = paths.steps.extremes().count() == 0
                && Arrays.stream(deviations).flatMapToDouble(Arrays::stream).allMatch(d -> d > 0)
                && Factorisations.cholesky(paths.law.correlation().matrix()) != null;
        return apply ? Scores.ofLoadings(paths.base.root()) : null;
    }

    /** By sum, roughly its weight on a path that is four standard deviations out in one step. */
    static double[] sizes(ScriptPaths paths, ChainRule rule) {
        Law law = paths.law;
        double[][] deviations = paths.base.law().deviations;
        double[] bySpots = Vectors.of(law.assets(), i -> law.logForwardBySpot(0, i));
        double[] most = new double[rule.sums()];
        for (int k = 0; k < law.dates(); k++) {
            double[] sizes = new double[most.length];
            for (int i = 0; i < law.assets(); i++) {
                rule.forErrors().addForward(k, i, 4 / law.deviation(k, i), sizes);
                for (int j = 0; rule.order() > 1 && j <= i; j++) {
                    double both = 16 / deviations[i][k] / deviations[j][k];
                    rule.forErrors().addCovariance(k, i, j, both, sizes);
                    sizes[rule.gamma(i, j)] = k > 0 ? 0 : both * bySpots[i] * bySpots[j];
                }
            }
            ArithmeticKernels.BEST.max(most, sizes, most, most.length);
        }
        return most;
    }

    @Override
    public void add(double[] weights, int count, double[] sums) {
        strata.value(strata.paths.base, true, () -> addStratum(strata.runner, count, sums));
        Payments payments = strata.paths.steps.payments();
        for (int p = 0; p < payments.count(); p++) {
            rule.addPayment(payments.time(p), strata.runner.events.sums[payments.presentValue(p)], sums);
        }
    }

    private void addStratum(PathRunner runner, int count, double[] sums) {
        int assets = law.assets();
        for (int n = 0; n < count; n++) {
            payoffs[n] = runner.events.weights[n] * (runner.events.paid[n] - centre);
        }
        Arrays.stream(bySpot).forEach(row -> Arrays.fill(row, 0));
        for (int k = 0; k < law.dates(); k++) {
            double[][] increments = Arrays.copyOfRange(runner.increments, k * assets, (k + 1) * assets);
            Kernels.BEST.transform(new double[assets], unit.shifts(), increments, scores, count);
            Arrays.fill(alive, 0, count, k);
            ArithmeticKernels.BEST.less(alive, runner.lifetimes, alive, count);
            addStep(k, count, sums);
        }
        for (int i = 0; rule.order() > 1 && i < assets; i++) {
            Kernels.BEST.multiply(payoffs, bySpot[i], scratch, count);
            for (int j = 0; j <= i; j++) {
                sums[rule.gamma(i, j)] += Kernels.BEST.dot(scratch, bySpot[j], count);
            }
        }
    }

    /** The scores are still to be divided by the step's deviations. A spot moves a step's mean by the rise in ∂ln F/∂S. */
    private void addStep(int k, int count, double[] sums) {
        double total = Kernels.BEST.dot(payoffs, alive, count);
        double[] per = Vectors.of(law.assets(), i -> 1 / strata.paths.base.law().deviations[i][k]);
        double[] rises = new double[per.length];
        for (int i = 0; i < per.length; i++) {
            Kernels.BEST.multiply(alive, scores[i], scores[i], count);
            double g = per[i] * Kernels.BEST.dot(payoffs, scores[i], count);
            rule.addForward(k, i, g, sums);
            if (k > 0) {
                rule.addForward(k - 1, i, -g, sums);
            }
            if (rule.order() < 2) {
                continue;
            }
            double now = law.logForwardBySpot(k, i);
            double before = k == 0 ? 0 : law.logForwardBySpot(k - 1, i);
            rises[i] = now - before;
            if (rises[i] != 0) {
                Vectors.addTo(bySpot[i], rises[i] * per[i], scores[i], count);
            }
            sums[rule.gamma(i, i)] -= (now * now - before * before) * g;
            Kernels.BEST.multiply(payoffs, scores[i], scratch, count);
            for (int j = 0; j <= i; j++) {
                double inverse = per[i] * per[j] * unit.covariance()[i][j] * total;
                double h = per[i] * per[j] * Kernels.BEST.dot(scratch, scores[j], count) - inverse;
                rule.addCovariance(k, i, j, i == j ? h - g : h, sums);
                sums[rule.gamma(i, j)] -= rises[i] * rises[j] * inverse;
            }
        }
    }
}
