package io.basketpricer.pricing.sampling;

import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.PiecewiseKernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.pricing.core.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block of prices, what the option pays at each, and how that changes with the spots. It serves one thread. */
final class Scenarios {
    /** The relative step of a formula's central difference: its bias and its rounding are then both near 1e-10. */
    private static final double STEP = 1e-6;

    private final Lognormals model;
    private final Option option;
    private final Payoff payoff;
    private final Lognormals.Generator generator;
    private final double[][] prices;
    private final double[][] moved;
    private final List<double[]> spareRows = new ArrayList<>();
    private final double[] payoffs = new double[Integrand.BLOCK];
    private final double[] scratch = new double[Integrand.BLOCK];

    Scenarios(Lognormals model, Option option) {
        this.model = model;
        this.option = option;
        generator = model.newGenerator();
        payoff = option.payoff();
        prices = Vectors.zeros(model.assets(), model.block());
        moved = prices.clone();
    }

    /** Takes the prices from standard normal points. The payoffs that it returns are good until the next draw. */
    double[] draw(double[][] points, int count) {
        generator.draw(points, prices, count);
        for (int i = 0; i < prices.length; i++) {
            Kernels.BEST.exp(prices[i], prices[i], count);
            RuleKernels.BEST.scale(model.median(i), prices[i], prices[i], count);
        }
        payoff.evaluate(prices, count, payoffs);
        return payoffs;
    }

    /** How much more the same draws pay after moving some spots, to which the prices are proportional. */
    void changes(List<Stencil.Move> moves, int count, double[] out) {
        for (int k = 0; k < moves.size(); k++) {
            if (k == spareRows.size()) {
                spareRows.add(new double[model.block()]);
            }
            int asset = moves.get(k).asset();
            moved[asset] = spareRows.get(k);
            RuleKernels.BEST.scale(moves.get(k).factor(), prices[asset], moved[asset], count);
        }
        payoff.evaluate(moved, count, out);
        ArithmeticKernels.BEST.subtract(out, payoffs, out, count);
        for (Stencil.Move move : moves) {
            moved[move.asset()] = prices[move.asset()];
        }
    }

    /** The derivatives of a continuous payoff by the log-prices, {@code S_i·∂f/∂S_i}, with one row per asset. */
    void slopes(int count, double[][] out) {
        if (option instanceof BasketOption basket) {
            basketSlopes(basket, count, out);
        } else if (option instanceof ExtremumOption extremum) {
            extremumSlopes(extremum, count, out);
        } else {
            for (int i = 0; i < out.length; i++) {
                changes(List.of(new Stencil.Move(i, 1 + STEP)), count, out[i]);
                changes(List.of(new Stencil.Move(i, 1 - STEP)), count, scratch);
                ArithmeticKernels.BEST.subtract(out[i], scratch, out[i], count);
                RuleKernels.BEST.scale(0.5 / STEP, out[i], out[i], count);
            }
        }
    }

    /** Each {@code ±w_i·S_i} where the option is exercised, and 0 elsewhere. */
    private void basketSlopes(BasketOption basket, int count, double[][] out) {
        double[] weights = basket.weights();
        for (int n = 0; n < count; n++) {
            scratch[n] = payoffs[n] > 0 ? basket.right().sign() : 0;
        }
        for (int i = 0; i < weights.length; i++) {
            Kernels.BEST.multiply(prices[i], scratch, out[i], count);
            RuleKernels.BEST.scale(weights[i], out[i], out[i], count);
        }
    }

    /** The same, but only for the first asset that is the extremum. A maximum is the minimum of the negated prices. */
    private void extremumSlopes(ExtremumOption extremum, int count, double[][] out) {
        int orientation = extremum.kind() == ExtremumOption.Kind.MINIMUM ? 1 : -1;
        double[] weights = Vectors.times(orientation, extremum.weights());
        Arrays.fill(scratch, Double.POSITIVE_INFINITY);
        for (int i = 0; i < weights.length; i++) {
            PiecewiseKernels.BEST.lowerTo(weights[i], prices[i], scratch, count);
            Arrays.fill(out[i], 0);
        }
        for (int n = 0; n < count; n++) {
            for (int i = 0; payoffs[n] > 0 && i < weights.length; i++) {
                if (weights[i] * prices[i][n] == scratch[n]) {
                    out[i][n] = extremum.right().sign() * orientation * scratch[n];
                    break;
                }
            }
        }
    }
}
