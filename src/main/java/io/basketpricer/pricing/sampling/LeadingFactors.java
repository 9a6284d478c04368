package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.kernel.Kernels;

/** Chooses the model for an engine that does best when the first factors matter most. */
final class LeadingFactors {
    /** Of an asset's variance. Rounding takes 1e-15 or so from assets of like size. */
    private static final double MOST_LOST = 1e-6;

    private LeadingFactors() {}

    /**
     * The principal components, unless their rounding, which goes by the largest, blurs an asset that is many thousand
     * times calmer. A jump at that asset's forward would then be mispriced; Cholesky's factor keeps every scale.
     */
    static FactorModel of(Market market, double maturity) {
        FactorModel principal = market.principalFactors(maturity);
        double[][] loadings = principal.loadings();
        for (int i = 0; i < loadings.length; i++) {
            double variance = Math.pow(market.deviation(i, maturity), 2);
            double kept = Kernels.BEST.dot(loadings[i], loadings[i], principal.factors());
            if (Math.abs(kept - variance) > MOST_LOST * variance) {
                return market.triangularFactors(maturity);
            }
        }
        return principal;
    }
}
