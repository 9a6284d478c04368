package io.basketpricer.pricing.average;

import io.basketpricer.market.Law;
import io.basketpricer.market.Lognormals;
import io.basketpricer.market.Paths;
import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.lognormal.ImportanceSampling;
import io.basketpricer.numerics.lognormal.LognormalSum;
import io.basketpricer.numerics.lognormal.PositivePart;
import io.basketpricer.numerics.lognormal.Shift;
import io.basketpricer.numerics.normal.Mixture;
import io.basketpricer.numerics.normal.Tails;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.numerics.sampling.MonteCarlo;
import io.basketpricer.numerics.sampling.RandomisedSobol;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.SobolValuation;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.ChainRule;
import io.basketpricer.pricing.greeks.TradeEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any average, by sampling paths with one line integrated in closed form: the direction in which the average moves most
 * near the strike. What is left varies little, and nearly all of that is taken out by a {@link TaylorControl}.
 */
final class ConditionedPaths {
    /** Of the gross amount. */
    private static final double ROUNDING = 1e-13;

    /** The relative error of g and H: the density's logarithm has a slope of up to 10 in z. The value is stationary. */
    private static final double ROOT_ERROR = 10 * Crossings.ROOT_ERROR;

    /** Into so many groups the observations of a few assets are cut, each of which may be sampled far out. */
    private static final int LEAST_GROUPS = 16;

    private final Law law;
    private final double paymentTime;
    private final long seed;
    private final Paths paths;
    private final boolean byParity;

    /** The sum whose positive part is sampled: the option's own or, by parity, its opposite's. */
    private final LognormalSum side;

    private final Shift line;
    private final ImportanceSampling sampling;
    private final TaylorControl control;

    ConditionedPaths(AverageTerms terms, boolean mayUseParity, long seed) {
        this.seed = seed;
        law = terms.law();
        paymentTime = terms.paymentTime();
        paths = Paths.bridged(law, 0);
        LognormalSum sum = terms.on(paths);
        byParity = mayUseParity && sum.favoursNegativePart();
        side = byParity ? sum.negated() : sum;
        line = side.lineAlong(side.gradientAtRoot());
        double[] slopes = line.moves();
        sampling = new ImportanceSampling(slopes, this::groupOf);
        sampling.reachHeavyTails(side, Vectors.of(slopes.length, a -> 1));
        sampling.reachRareRegion(side);
        sampling.keepCentre();
        // The control is as heavy-tailed as the terms, and under it a call and its put are one integral.
        boolean light = Arrays.stream(Vectors.nonzero(side.amounts()))
                .allMatch(a -> side.variances()[a] - slopes[a] * slopes[a] <= Tails.HEAVY * Tails.HEAVY);
        control = mayUseParity && light && sampling.isPlain()
                ? TaylorControl.about(side, slopes, law)
                : TaylorControl.ofStrike(side, slopes);
    }

    /** The price is sampled first and alone, so it is the same with or without Greeks and never waits for them. */
    TradeEngine.Result bySobol(int order, Budget budget) {
        Budget reachable = budget.pursuing(Math.max(budget.tolerance(), 2 * ROUNDING * side.gross()));
        Integral integral =
                RandomisedSobol.gaussian(() -> new Conditioned(0), seed, Long.MAX_VALUE, reachable, this::price);
        Valuation price = SobolValuation.of(price(integral), "conditioning, randomised Sobol on paths", integral);
        if (order == 0 || budget.expired()) {
            return new TradeEngine.Result(price, List.of());
        }
        Budget again = budget.fixed().silent();
        return withGreeks(
                price,
                order,
                RandomisedSobol.gaussian(() -> new Conditioned(order), seed, integral.evaluations(), again));
    }

    /** The Greeks of a price that a named sampling method found, on as many random paths. */
    TradeEngine.Result withRandomGreeks(Valuation price, long samples, int order, Budget budget) {
        long count = Math.max(samples, RandomisedSobol.FIRST_EVALUATIONS);
        Budget again = budget.fixed().silent();
        return withGreeks(
                price, order, MonteCarlo.gaussian(() -> new Conditioned(order), seed, count, again, Integral::first));
    }

    /** An asset's observations or, with few assets, a run of them. The strike goes with the last. */
    private int groupOf(int term) {
        int a = Math.min(term, law.observations() - 1);
        int runs = Math.min(law.dates(), Math.max(1, LEAST_GROUPS / law.assets()));
        return a / law.assets() * runs / law.dates() * law.assets() + a % law.assets();
    }

    private Estimate price(Integral integral) {
        double unsampled = side.gross() * (ROUNDING + control.unseen(integral.evaluations()))
                + sampling.unreached() * Math.abs(integral.first().value());
        return integral.first().plus(new Estimate(byParity ? -side.mean() : 0, unsampled));
    }

    private TradeEngine.Result withGreeks(Valuation price, int order, Integral integral) {
        var rule = new ChainRule(law, order);
        Valuation valuation = price.plusEvaluations(integral.evaluations());
        double[] amounts = side.amounts();
        if (Vectors.largest(side.exposures(amounts)) == 0 && Math.abs(side.mean()) <= ROUNDING * side.gross()) {
            // Nothing is random, and the average ends on the strike.
            var kinked = new BitSet();
            for (int a : Vectors.places(law.observations(), a -> amounts[a] != 0)) {
                kinked.set(a % law.assets());
            }
            return new TradeEngine.Result(
                    valuation, Collections.nCopies(rule.sums(), Sensitivities.UNKNOWN), kinked, true);
        }
        double[] forward = new double[rule.sums()];
        double[] errors = new double[rule.sums()];
        addTerms(Vectors.times(byParity ? -1 : 0, amounts), rule, forward);
        addTerms(Vectors.of(amounts.length, a -> ROOT_ERROR * Math.abs(amounts[a])), rule.forErrors(), errors);
        List<Estimate> greeks = new ArrayList<>();
        for (int s = 0; s < forward.length; s++) {
            Estimate sampled = integral.outputs().get(s);
            greeks.add(sampled.plus(new Estimate(
                    forward[s], errors[s] + (ROOT_ERROR + sampling.unreached()) * Math.abs(sampled.value()))));
        }
        return new TradeEngine.Result(valuation, greeks);
    }

    /** The value is the sum of the terms' g, the strike's included. */
    private void addTerms(double[] g, ChainRule rule, double[] sums) {
        double value = Arrays.stream(g).sum();
        sums[0] += value;
        if (rule.order() > 0) {
            rule.addPayment(paymentTime, value, sums);
            for (int a = 0; a < law.observations(); a++) {
                rule.addForward(a / law.assets(), a % law.assets(), g[a], sums);
            }
        }
    }

    /** The last variable picks a law of the mixture. */
    private final class Conditioned extends AbstractIntegrand {
        private final CrossingKernels kernels = CrossingKernels.create();
        private final ChainRule rule;
        private final PositivePart part = new PositivePart(side, line.moves());
        private final @Nullable Mixture mixture = sampling.isPlain() ? null : sampling.onLogarithms(block());
        private final Lognormals.Generator generator = paths.newGenerator();
        private final double gross = side.gross();
        private final double[] signs = Vectors.signs(side.amounts());
        private final double[][] logs = new double[side.size()][block()];
        private final double[] ones = Vectors.of(block(), n -> 1);
        private final double[] scaled = new double[block()];
        private final double[] scratch = new double[block()];
        private final double[] g = new double[side.size()];

        Conditioned(int order) {
            super(paths.factors() + (sampling.isPlain() ? 0 : 1), new ChainRule(law, order).sums());
            rule = new ChainRule(law, order);
        }

        @Override
        public int block() {
            return paths.block();
        }

        @Override
        public boolean costly() {
            return rule.order() > 0;
        }

        @Override
        public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
            int padded = Crossings.padded(count);
            double total = Arrays.stream(weights, 0, count).sum();
            Arrays.setAll(scaled, n -> n < count ? gross * weights[n] : 0);
            drawAcrossLine(points, padded);
            if (mixture != null) {
                mixture.apply(points[paths.factors()], logs, scaled, padded);
            }
            int layers = part.evaluate(logs, padded);
            for (int a = 0; a < g.length; a++) {
                double exercised = signs[a] * kernels.dot(part.sizes(), a, part.chances(), a, scaled, padded);
                double whole = signs[a] * kernels.dot(part.sizes(), a, ones, 0, scaled, padded);
                g[a] = exercised - control.chances()[a] * (whole - total * side.amounts()[a]);
            }
            addTerms(g, rule, sums);
            sums[0] -= control.secondOrder(part.sizes(), scaled, padded);
            for (int layer = 0; rule.order() > 1 && layer < layers; layer++) {
                addCurvature(part.atRoots(layer, scaled, scratch), scratch, padded, sums);
            }
        }

        private void drawAcrossLine(double[][] points, int count) {
            generator.draw(points, logs, count);
            Arrays.fill(logs[logs.length - 1], 0);
            double[] z = scratch;
            Kernels.BEST.combine(0, line.tilt(), logs, logs.length, z, count);
            for (int a = 0; a < logs.length; a++) {
                Vectors.addTo(logs[a], -line.moves()[a], z, count);
            }
        }

        /** H has rank 1 at each point, so its sums over later dates are products of the terms' sums. */
        private void addCurvature(double[] terms, double[] weights, int count, double[] sums) {
            int assets = law.assets();
            double[] later = new double[assets * count];
            double[] bySpot = new double[assets * count];
            for (int k = law.dates() - 1; k >= 0; k--) {
                for (int i = 0; i < assets; i++) {
                    int a = k * assets + i;
                    double perSpot = signs[a] * law.logForwardBySpot(k, i);
                    for (int n = 0; n < count; n++) {
                        later[i * count + n] += signs[a] * terms[a * count + n];
                        bySpot[i * count + n] += perSpot * terms[a * count + n];
                    }
                    for (int j = 0; j <= i; j++) {
                        rule.addCovariance(k, i, j, kernels.dot(later, i, later, j, weights, count), sums);
                    }
                }
            }
            for (int i = 0; i < assets; i++) {
                for (int j = 0; j <= i; j++) {
                    sums[rule.gamma(i, j)] += kernels.dot(bySpot, i, bySpot, j, weights, count);
                }
            }
        }
    }
}
