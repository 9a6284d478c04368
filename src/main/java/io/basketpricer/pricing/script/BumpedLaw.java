package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.greeks.ChainRule;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A law after a bump, which is taken along the derivatives that the law states for the chain rule. */
final class BumpedLaw {
    /** Before the bump. */
    final Law law;

    final double[] spots;

    /** By asset and step. They are not logarithms, so that a price that is certain is exact. */
    final double[][] medians;

    /** By asset and step, of the log-price's increment. */
    final double[][] deviations;

    /** By payment. */
    final double[] discounts;

    private final Bump bump;
    private final ChainRule inputs;

    /** @param base the law without a bump, whose rows serve for the assets that this bump leaves alone */
    BumpedLaw(Law law, Payments payments, Bump bump, @Nullable BumpedLaw base) {
        this.law = law;
        this.bump = bump;
        inputs = new ChainRule(law, 2);
        spots = Vectors.of(law.assets(), i -> law.spot(i) + bump.size(inputs.delta(i)));
        medians = Vectors.rows(law.assets(), i -> base == null || moves(i) ? medians(i) : base.medians[i]);
        deviations = Vectors.rows(law.assets(), i -> base == null || moves(i) ? deviations(i) : base.deviations[i]);
        discounts = Vectors.of(payments.count(), p -> discount(payments.time(p)));
    }

    /** Of one step's increments. */
    double[][] covariances(int step) {
        return Vectors.rows(spots.length, i -> Vectors.of(spots.length, j -> covariance(step, i, j)));
    }

    boolean movesCorrelations() {
        return bump.sizes().keySet().stream().anyMatch(input -> input >= inputs.correlation(1, 0));
    }

    double[][] correlations() {
        double[][] matrix = law.correlation().matrix();
        return Vectors.rows(spots.length, i -> Vectors.of(spots.length, j -> matrix[i][j] + correlationBump(i, j)));
    }

    private boolean moves(int asset) {
        return IntStream.of(inputs.delta(asset), inputs.vega(asset), inputs.rho(), inputs.theta())
                .anyMatch(input -> bump.size(input) != 0);
    }

    private double[] medians(int asset) {
        double[] byStep = new double[law.dates()];
        double variance = 0;
        for (int k = 0; k < byStep.length; k++) {
            variance += covariance(k, asset, asset);
            byStep[k] = median(k, asset, variance);
        }
        return byStep;
    }

    /** The forward is affine in the spot. */
    private double median(int k, int asset, double variance) {
        double logMove = bump.change(inputs.vega(asset), () -> law.logForwardByVolatility(k, asset))
                + bump.change(inputs.rho(), () -> law.logForwardByRate(k, asset))
                + bump.change(inputs.theta(), () -> law.logForwardByToday(k, asset));
        return law.forward(k, asset)
                * (1 + bump.change(inputs.delta(asset), () -> law.logForwardBySpot(k, asset)))
                * StrictMath.exp(logMove - 0.5 * variance);
    }

    private double[] deviations(int asset) {
        return Vectors.of(law.dates(), k -> Math.sqrt(Math.max(0, covariance(k, asset, asset))));
    }

    private double covariance(int k, int i, int j) {
        return law.covariance(k, i, j)
                + bump.change(inputs.vega(i), () -> law.covarianceByVolatility(k, i, j))
                + (i == j ? 0 : bump.change(inputs.vega(j), () -> law.covarianceByVolatility(k, j, i)))
                + (i == j ? 0 : correlationBump(i, j) * law.covarianceByCorrelation(k, i, j))
                + bump.change(inputs.theta(), () -> law.covarianceByToday(k, i, j));
    }

    private double correlationBump(int i, int j) {
        return i == j ? 0 : bump.size(inputs.correlation(Math.max(i, j), Math.min(i, j)));
    }

    private double discount(double time) {
        return law.discount(time)
                * StrictMath.exp(bump.change(inputs.rho(), () -> law.logDiscountByRate(time))
                        + bump.change(inputs.theta(), law::logDiscountByToday));
    }
}
