package io.basketpricer.pricing.sampling;

import io.basketpricer.market.FactorModel;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.pricing.core.Stencil;
import java.util.List;

/** A block of prices at maturity, and what the option pays at each. It serves one thread. */
final class Scenarios {
    private final FactorModel model;
    private final Payoff payoff;
    private final double[][] loadings;
    private final double[] zeros;
    private final double[][] prices;
    private final double[][] moved;
    private final double[][] spareRows;
    private final double[] payoffs = new double[Integrand.BLOCK];

    /** The loadings are the model's, passed in so that all threads read one copy. */
    Scenarios(FactorModel model, double[][] loadings, Option option) {
        this.model = model;
        this.loadings = loadings;
        payoff = option.payoff();
        zeros = new double[model.assets()];
        prices = new double[model.assets()][Integrand.BLOCK];
        moved = prices.clone();
        spareRows = new double[model.assets()][];
    }

    /** Takes the prices from standard normal points, of which a reduced model reads only the first rows. */
    void draw(double[][] points, int count) {
        Kernels.BEST.transform(zeros, loadings, points, prices, count);
        for (int i = 0; i < prices.length; i++) {
            Kernels.BEST.exp(prices[i], prices[i], count);
            scale(prices[i], model.median(i), prices[i], count);
        }
        payoff.evaluate(prices, count, payoffs);
    }

    /** One row per asset, until the next draw. */
    double[][] prices() {
        return prices;
    }

    double[] payoffs() {
        return payoffs;
    }

    /** What the same draws pay after moving some spots, to which the prices are proportional. */
    void payoffsAfter(List<Stencil.Move> moves, int count, double[] out) {
        for (int k = 0; k < moves.size(); k++) {
            if (spareRows[k] == null) {
                spareRows[k] = new double[Integrand.BLOCK];
            }
            int asset = moves.get(k).asset();
            scale(prices[asset], moves.get(k).factor(), spareRows[k], count);
            moved[asset] = spareRows[k];
        }
        payoff.evaluate(moved, count, out);
        for (Stencil.Move move : moves) {
            moved[move.asset()] = prices[move.asset()];
        }
    }

    private static void scale(double[] row, double factor, double[] out, int count) {
        for (int n = 0; n < count; n++) {
            out[n] = factor * row[n];
        }
    }
}
