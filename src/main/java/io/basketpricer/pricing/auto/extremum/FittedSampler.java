package io.basketpricer.pricing.auto.extremum;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Race;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.Valuation;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The price in a fitted model of a few factors, where nearly all noise is integrated out, plus what the {@link
 * TieIntegrand} says the true correlations add. It gives no derivatives.
 */
final class FittedSampler implements Race.Entrant {
    /** Of the tolerance, for the model's price. Errors add as squares, so this leaves 0.8 to the correction. */
    private static final double MODEL_SHARE = 0.6;

    /** Each refinement of the model's price starts afresh, so it aims this far ahead of the correction's error. */
    private static final int LEAD = 3;

    private final LogPrices prices;
    private final long seed;
    private final ConditionalSampler model;
    private final CorrelationPath path;
    private final RareRegion rare;
    private Estimate modelPrice = Estimate.ANY;
    private double modelStandardError;
    private long modelEvaluations;

    FittedSampler(LogPrices prices, long seed) {
        this.prices = prices;
        this.seed = seed;
        double[][] correlations = prices.correlations();
        FactorSplit fitted = FactorSplit.fitted(correlations);
        model = new ConditionalSampler(prices, fitted.scaled(prices.deviations()), 0, ~seed);
        path = CorrelationPath.between(fitted, correlations);
        double height = prices.sign() > 0 ? Math.min(prices.excess(), prices.largestShare()) : prices.excess();
        rare = new RareRegion(path.widestGap() * height, prices.ceiling());
    }

    @Override
    public Valuation run(long points, Budget budget) {
        modelEvaluations = 0;
        Integral ties = RandomisedSobol.gaussian(() -> new TieIntegrand(prices, path), seed, points, budget, round -> {
            refineModel(round, budget);
            return price(round);
        });
        var both = new Integral(
                List.of(sum(ties)),
                ties.evaluations(),
                OptionalDouble.of(
                        Math.hypot(modelStandardError, ties.standardError().orElseThrow())));
        return SobolValuation.of(price(ties), "randomised Sobol on a fitted factor model and on its correction", both)
                .plusEvaluations(modelEvaluations);
    }

    /** The two parts grow in step, so that a time limit finds both about as far on. */
    private void refineModel(Integral ties, Budget budget) {
        double error = ties.first().error();
        if (modelPrice.error() <= MODEL_SHARE * Math.max(budget.tolerance(), error)) {
            return;
        }
        double aim = MODEL_SHARE * Math.max(budget.tolerance(), error / LEAD);
        Valuation finer = model.run(2 * ties.evaluations(), budget.pursuing(aim).silent());
        modelEvaluations += finer.evaluations();
        if (finer.price().error() < modelPrice.error() && finer.details() instanceof Details.Sampled sampled) {
            modelPrice = finer.price();
            modelStandardError = sampled.standardError();
        }
    }

    /** The two parts are sampled independently. */
    private Estimate sum(Integral ties) {
        Estimate correction = ties.first();
        return new Estimate(
                modelPrice.value() + correction.value(), Math.hypot(modelPrice.error(), correction.error()));
    }

    /** The correction has either sign, so its size says nothing of how many points met a tie in the money. */
    private Estimate price(Integral ties) {
        return sum(ties).widenedBy(rare.missedBy(ties.evaluations()));
    }
}
