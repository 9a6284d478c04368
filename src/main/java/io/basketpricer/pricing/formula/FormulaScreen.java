package io.basketpricer.pricing.formula;

import io.basketpricer.market.FactorModel;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.option.Payoff;
import io.basketpricer.option.UndefinedPayoffException;
import io.basketpricer.option.formula.Bounds;
import io.basketpricer.option.formula.IntervalEvaluator;
import io.basketpricer.pricing.auto.PriceBox;
import io.basketpricer.pricing.auto.Underlyings;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/**
 * Looks for prices at which a formula has no value, before any method runs. A method would report such a point if it met
 * one, but samples miss a region far out, and no point ever lands on the pole of {@code 1 / (S1 - 100)}.
 *
 * <p>Most formulas are cleared by one evaluation on intervals. The rest are searched along rays from the medians, by
 * halving the stretches that the intervals cannot clear.
 */
public final class FormulaScreen {
    /** The rays' length in standard deviations: the paper's truncation. */
    private static final double REACH = 12;

    /** A ray starts so many standard deviations off the medians, where symmetric markets have ties. */
    private static final double OFF_CENTRE = 0.01;

    private static final int RANDOM_RAYS = 32;

    /** Of the rays on which one asset moves furthest, two an asset. */
    private static final int ASSET_RAYS = 32;

    /** A pole takes two stretches for each halving, so this follows several down to {@link #FINEST}. */
    private static final int STRETCHES_A_RAY = 400;

    /** Stretches times the formula's cost, for the whole search: about 50 ms. */
    private static final long WORK = 5_000_000;

    /** As a share of a ray. Shorter stretches are not evaluated, which spares the lone 0/0 of abs(x) / x. */
    private static final double COARSE = 0x1p-18;

    private static final double FINEST = 0x1p-40;

    /**
     * From COARSE to FINEST off a pole, 1/x grows 4-million-fold and 1/√x, the mildest without a variance, 2,000-fold. A
     * logarithm, which has a price, grows about threefold.
     */
    private static final double POLE_GROWTH = 500;

    private final FormulaOption option;
    private final FactorModel model;
    private final double[][] loadings;
    private final Payoff payoff;
    private final IntervalEvaluator intervals;
    private final Random random = new Random(0);
    private long stretchesLeft;

    private record Stretch(double from, double length) {}

    private FormulaScreen(Market market, FormulaOption option) {
        this.option = option;
        model = market.triangularFactors(option.maturity());
        loadings = model.loadings();
        payoff = option.payoff();
        intervals = option.formula().onIntervals();
        stretchesLeft = WORK / (option.formula().cost() + 8L * model.assets());
    }

    /**
     * Returns if nothing is found, which is no proof that nothing is there.
     *
     * @throws UndefinedPayoffException with the prices that were found
     */
    public static void check(Market market, FormulaOption option) {
        if (!isClear(PriceBox.within(REACH, market, option.maturity()).of(option.formula()))) {
            var underlyings = Underlyings.of(market, option.formula().assetsUsed());
            new FormulaScreen(underlyings.market(), option.onAssetsUsed()).search();
        }
    }

    private static boolean isClear(Bounds bounds) {
        return bounds.worst() != Bounds.Behaviour.SINGULAR && Double.isFinite(bounds.size());
    }

    private void search() {
        for (int ray = 0; ray < Math.min(ASSET_RAYS, 2 * model.assets()); ray++) {
            follow(Vectors.times(ray % 2 == 0 ? -1 : 1, loadings[ray / 2]));
        }
        for (int ray = 0; ray < RANDOM_RAYS; ray++) {
            follow(gaussian());
        }
    }

    private void follow(double[] direction) {
        double[] start = Vectors.products(loadings, Vectors.times(OFF_CENTRE, gaussian()));
        double[] slope = Vectors.products(loadings, Vectors.times(REACH, Vectors.unit(direction)));
        DoubleFunction<double[]> ray =
                along -> Vectors.of(start.length, i -> model.median(i) * Math.exp(start[i] + along * slope[i]));
        var pending = new ArrayDeque<>(List.of(new Stretch(0, 1)));
        for (int left = STRETCHES_A_RAY; left > 0 && stretchesLeft > 0 && !pending.isEmpty(); left--) {
            stretchesLeft--;
            Stretch stretch = pending.remove();
            double[] near = ray.apply(stretch.from);
            double[] far = ray.apply(stretch.from + stretch.length);
            if (isClear(between(near, far))) {
                continue;
            }
            if (stretch.length >= COARSE) {
                payoff.at(near);
                payoff.at(far);
            }
            if (stretch.length > FINEST) {
                pending.add(new Stretch(stretch.from, stretch.length / 2));
                pending.add(new Stretch(stretch.from + stretch.length / 2, stretch.length / 2));
            } else if (size(near, far)
                    > POLE_GROWTH * size(ray.apply(stretch.from - COARSE), ray.apply(stretch.from + COARSE))) {
                throw new UndefinedPayoffException(option, near, Double.POSITIVE_INFINITY);
            }
        }
    }

    private Bounds between(double[] near, double[] far) {
        double[] lower = Vectors.of(near.length, i -> Math.min(near[i], far[i]));
        double[] upper = Vectors.of(near.length, i -> Math.max(near[i], far[i]));
        return intervals.evaluate(lower, upper);
    }

    private double size(double[] one, double[] other) {
        return Math.max(
                Math.abs(option.formula().at(one)), Math.abs(option.formula().at(other)));
    }

    private double[] gaussian() {
        return Vectors.of(model.factors(), k -> random.nextGaussian());
    }
}
