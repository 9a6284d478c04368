package io.basketpricer.market;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Vectors;
import java.util.Arrays;

/**
 * Several assets in the Black-Scholes model. Volatilities are fractions per √year; the rate and the dividend yields are
 * continuously compounded fractions per year; a maturity is in years.
 */
public final class Market {
    /** The share of an asset's variance that principal components may lose. Among like assets it is about 1e-15. */
    private static final double MOST_LOST = 1e-6;

    private final double[] spots;
    private final double[] volatilities;
    private final double[] dividendYields;
    private final double rate;
    private final Correlation correlation;

    public Market(
            double[] spots, double[] volatilities, double[] dividendYields, double rate, Correlation correlation) {
        int assets = correlation.assets();
        if (assets == 0 || spots.length != assets || volatilities.length != assets || dividendYields.length != assets) {
            throw new IllegalArgumentException("Each asset needs a spot, a volatility, a yield and its correlations");
        }
        for (int i = 0; i < assets; i++) {
            if (!(spots[i] > 0
                    && volatilities[i] >= 0
                    && Double.isFinite(spots[i] + volatilities[i] + dividendYields[i] + rate))) {
                throw new IllegalArgumentException(
                        "Asset " + i + " needs a positive spot, a volatility of 0 or more, and finite numbers");
            }
        }
        this.spots = spots.clone();
        this.volatilities = volatilities.clone();
        this.dividendYields = dividendYields.clone();
        this.rate = rate;
        this.correlation = correlation;
    }

    public int assets() {
        return spots.length;
    }

    public double spot(int asset) {
        return spots[asset];
    }

    public double[] spots() {
        return spots.clone();
    }

    public double volatility(int asset) {
        return volatilities[asset];
    }

    public double dividendYield(int asset) {
        return dividendYields[asset];
    }

    public double rate() {
        return rate;
    }

    public Correlation correlation() {
        return correlation;
    }

    public Market withSpots(double[] newSpots) {
        return new Market(newSpots, volatilities, dividendYields, rate, correlation);
    }

    public double discount(double maturity) {
        return Math.exp(-rate * maturity);
    }

    /** The asset's expected price at maturity. */
    public double forward(int asset, double maturity) {
        return spots[asset] * Math.exp((rate - dividendYields[asset]) * maturity);
    }

    /** σ·√T: the standard deviation of the asset's log-price at maturity. */
    public double deviation(int asset, double maturity) {
        return volatilities[asset] * Math.sqrt(maturity);
    }

    /** The covariance of the log-prices at maturity. */
    public double[][] covariance(double maturity) {
        double[][] covariance = Vectors.zeros(assets(), assets());
        for (int i = 0; i < assets(); i++) {
            for (int j = 0; j < assets(); j++) {
                covariance[i][j] = maturity * (volatilities[i] * volatilities[j]) * correlation.get(i, j);
            }
        }
        return covariance;
    }

    /** The prices at maturity, with loadings from the Cholesky factor. */
    public FactorModel triangularFactors(double maturity) {
        return factors(maturity, Factorisations.triangularRoot(covariance(maturity)));
    }

    /**
     * The prices at maturity, with the principal components as factors, largest first. Their rounding goes by the
     * largest, and blurs an asset that is many thousand times calmer, so that a jump at its forward would be mispriced.
     * Such a market gets the triangular factors, which keep every scale.
     */
    public FactorModel principalFactors(double maturity) {
        double[][] covariance = covariance(maturity);
        double[][] loadings = Factorisations.principalRoot(covariance);
        for (int i = 0; i < assets(); i++) {
            double kept = Arrays.stream(loadings[i]).map(b -> b * b).sum();
            if (Math.abs(kept - covariance[i][i]) > MOST_LOST * covariance[i][i]) {
                return triangularFactors(maturity);
            }
        }
        return factors(maturity, loadings);
    }

    private FactorModel factors(double maturity, double[][] loadings) {
        double[] medians = new double[assets()];
        for (int i = 0; i < assets(); i++) {
            double drift = rate - dividendYields[i] - 0.5 * volatilities[i] * volatilities[i];
            medians[i] = spots[i] * Math.exp(drift * maturity);
        }
        return new FactorModel(spots, medians, loadings, discount(maturity));
    }
}
