package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The chain rule's derivatives as the payments times derivatives of the paths' density. With C a step's covariance and x
 * its increment, the score is {@code s = C⁻¹·x}. The sum of g from that step's date on is the mean of the payments times
 * s, and the sum of H that of the payments times {@code s_i·s_j - C⁻¹_ij}, less g on the diagonal. A path that has
 * stopped does not depend on its later steps, and is left out of them.
 */
final class LikelihoodRatios extends PathIntegrand {
    private final ChainRule rule;
    private final double centre;
    private final int assets;
    /** The inverse of the correlations' root, transposed; and the inverse of the correlations. */
    private final double[][] scoring;

    private final double[][] precision;
    private final double[][] alive;

    /** By path: the weighted payments less the centre, and those of the paths that are alive in one step. */
    private final double[] payoffs = new double[block()];

    private final double[] living = new double[block()];
    private final double[] weighted = new double[block()];

    /** By asset and path: one step's scores, and the whole path's by the spot. */
    private final double[][] scores;

    private final double[][] bySpot;

    /** The centre is a typical payment, which adds nothing but noise. */
    LikelihoodRatios(ScriptPaths paths, Switches switches, ChainRule rule, double centre) {
        super(paths, switches, 2, rule.sums());
        this.rule = rule;
        this.centre = centre;
        assets = paths.law.assets();
        var inverse = new DMatrixRMaj(paths.base.root());
        CommonOps_DDRM.invert(inverse);
        scoring = CommonOps_DDRM.transpose(inverse, null).get2DData();
        precision = CommonOps_DDRM.multTransA(inverse, inverse, null).get2DData();
        alive = new double[paths.law.dates()][block()];
        scores = new double[assets][block()];
        bySpot = new double[assets][block()];
    }

    /** Whether the steps have a density, on which alone the payments depend. */
    static boolean apply(ScriptPaths paths) {
        return paths.extremes.count() == 0
                && Arrays.stream(paths.base.deviations())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(deviation -> deviation > 0)
                && Factorisations.cholesky(paths.law.correlation().matrix()) != null;
    }

    /** By sum, roughly its weight on a path that is four standard deviations out in one step. */
    static double[] sizes(ScriptPaths paths, ChainRule rule) {
        double[] sizes = new double[rule.sums()];
        double[] most = new double[rule.sums()];
        Law law = paths.law;
        for (int k = 0; k < law.dates(); k++) {
            Arrays.fill(sizes, 0);
            for (int i = 0; i < law.assets(); i++) {
                double score = 4 / paths.base.deviations()[i][k];
                rule.forErrors().addForward(k, i, 4 / law.deviation(k, i), sizes);
                for (int j = 0; rule.order() > 1 && j <= i; j++) {
                    double both = score * 4 / paths.base.deviations()[j][k];
                    rule.forErrors().addCovariance(k, i, j, both, sizes);
                    sizes[rule.gamma(i, j)] =
                            k > 0 ? 0 : both * law.logForwardBySpot(0, i) * law.logForwardBySpot(0, j);
                }
            }
            Arrays.setAll(most, s -> Math.max(most[s], sizes[s]));
        }
        return most;
    }

    @Override
    public boolean costly() {
        return true;
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        strata.load(points, count);
        strata.forEach(paths.base, weights, () -> add(runner.increments(), strata.weights, count, sums));
    }

    private void add(double[][] increments, double[] weights, int count, double[] sums) {
        runner.value(paths.base, weights, new PathRunner.Listener() {
            @Override
            public void beforeStep(int step, double[] stillAlive) {
                System.arraycopy(stillAlive, 0, alive[step], 0, count);
            }

            @Override
            public void afterCall(Call call, int payment, double[] amounts, double discount, double stopped) {
                rule.addPayment(call.paymentTime(), discount * Kernels.BEST.dot(amounts, weights, count), sums);
            }
        });
        double total = Vectors.sum(Arrays.copyOf(weights, count));
        paths.script
                .owed()
                .forEach(owed ->
                        rule.addPayment(owed.time(), total * owed.amount() * paths.law.discount(owed.time()), sums));
        for (int n = 0; n < count; n++) {
            payoffs[n] = weights[n] * (runner.paid[n] - centre);
        }
        Arrays.stream(bySpot).forEach(row -> Arrays.fill(row, 0));
        for (int k = 0; k < paths.law.dates(); k++) {
            Kernels.BEST.transform(
                    new double[assets],
                    scoring,
                    Arrays.copyOfRange(increments, k * assets, (k + 1) * assets),
                    scores,
                    count);
            Kernels.BEST.multiply(payoffs, alive[k], living, count);
            addStep(k, Kernels.BEST.dot(payoffs, alive[k], count), count, sums);
        }
        for (int i = 0; rule.order() > 1 && i < assets; i++) {
            Kernels.BEST.multiply(payoffs, bySpot[i], weighted, count);
            for (int j = 0; j <= i; j++) {
                sums[rule.gamma(i, j)] += Kernels.BEST.dot(weighted, bySpot[j], count);
            }
        }
    }

    /** The scores are still to be divided by the step's deviations. A spot moves a step's mean by the rise in ∂ln F/∂S. */
    private void addStep(int k, double total, int count, double[] sums) {
        Law law = paths.law;
        double[] per = IntStream.range(0, assets)
                .mapToDouble(i -> 1 / paths.base.deviations()[i][k])
                .toArray();
        double[] rises = new double[assets];
        for (int i = 0; i < assets; i++) {
            double g = per[i] * Kernels.BEST.dot(living, scores[i], count);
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
                addProducts(bySpot[i], rises[i] * per[i], scores[i], alive[k], count);
            }
            sums[rule.gamma(i, i)] -= (now * now - before * before) * g;
            Kernels.BEST.multiply(living, scores[i], weighted, count);
            for (int j = 0; j <= i; j++) {
                double inverse = per[i] * per[j] * precision[i][j] * total;
                double h = per[i] * per[j] * Kernels.BEST.dot(weighted, scores[j], count) - inverse;
                rule.addCovariance(k, i, j, i == j ? h - g : h, sums);
                sums[rule.gamma(i, j)] -= rises[i] * rises[j] * inverse;
            }
        }
    }

    private static void addProducts(double[] sums, double factor, double[] x, double[] y, int count) {
        for (int n = 0; n < count; n++) {
            sums[n] += factor * x[n] * y[n];
        }
    }
}
