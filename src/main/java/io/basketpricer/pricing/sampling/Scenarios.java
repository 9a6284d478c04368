package io.basketpricer.pricing.sampling;

import io.basketpricer.market.Lognormals;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.ArithmeticKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.RuleKernels;
import io.basketpricer.option.BasketOption;
import io.basketpricer.option.ExtremumOption;
import io.basketpricer.option.Option;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.Stencil;
import java.util.ArrayList;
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
            holdings(basket.weights(), basket.right(), count, out);
        } else if (option instanceof ExtremumOption extremum) {
            holdings(extremum.weights(), extremum.right(), count, out);
            int orientation = extremum.kind() == ExtremumOption.Kind.MAXIMUM ? 1 : -1;
            keepLeader(orientation * extremum.right().sign(), count, out);
        } else {
            for (int i = 0; i < out.length; i++) {
                changes(List.of(new Stencil.Move(i, 1 + STEP)), count, out[i]);
                changes(List.of(new Stencil.Move(i, 1 - STEP)), count, scratch);
                ArithmeticKernels.BEST.subtract(out[i], scratch, out[i], count);
                RuleKernels.BEST.scale(0.5 / STEP, out[i], out[i], count);
            }
        }
    }

    /** Each {@code ±w_i·S_i} where a call or put is exercised, and 0 elsewhere. */
    private void holdings(double[] weights, Right right, int count, double[][] out) {
        for (int n = 0; n < count; n++) {
            scratch[n] = payoffs[n] > 0 ? right.sign() : 0;
        }
        for (int i = 0; i < weights.length; i++) {
            Kernels.BEST.multiply(prices[i], scratch, out[i], count);
            RuleKernels.BEST.scale(weights[i], out[i], out[i], count);
        }
    }

    /** Clears all but the first highest entry of each column, or the first lowest for a sign of -1. */
    private static void keepLeader(int sign, int count, double[][] rows) {
        for (int n = 0; n < count; n++) {
            int leader = 0;
            for (int i = 1; i < rows.length; i++) {
                boolean leads = sign * rows[i][n] > sign * rows[leader][n];
                rows[leads ? leader : i][n] = 0;
                leader = leads ? i : leader;
            }
        }
    }
}
