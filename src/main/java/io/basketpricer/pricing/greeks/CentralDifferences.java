package io.basketpricer.pricing.greeks;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Stencil.Move;
import io.basketpricer.pricing.core.Stencil.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Derivatives by central differences at a step h and at h/2, whose disagreement measures the step's bias. */
final class CentralDifferences {
    /** Mixed derivatives take two prices a pair and step: about 2,000 at this size, and half a million at 500. */
    static final int MAX_ASSETS_FOR_MIXED = 32;

    private static final double[] SHARES = {1, 0.5};

    /** Each asset has its first difference at both steps, then its second difference at both. */
    private static final int PER_ASSET = 4;

    private final double[] spots;
    private final double[] steps;
    private final boolean mixed;

    /** The steps are relative to the spots. */
    CentralDifferences(double[] spots, double[] steps, int order) {
        this.spots = spots;
        this.steps = steps;
        mixed = order > 1 && spots.length <= MAX_ASSETS_FOR_MIXED;
    }

    /** Those for Delta come first, in case the time runs out. */
    List<Stencil> stencils() {
        List<Stencil> stencils = new ArrayList<>();
        for (int i = 0; i < spots.length; i++) {
            for (double share : SHARES) {
                double weight = 0.5 / (share * steps[i] * spots[i]);
                stencils.add(new Stencil(List.of(term(weight, share, i), term(-weight, -share, i))));
            }
            for (double share : SHARES) {
                double weight = perArea(share, i, i);
                stencils.add(
                        new Stencil(List.of(term(weight, share, i), term(weight, -share, i), term(-2 * weight, 0))));
            }
        }
        for (int i = 0; mixed && i < spots.length; i++) {
            for (int j = 0; j < i; j++) {
                for (double share : SHARES) {
                    stencils.add(mixedStencil(share, i, j));
                }
            }
        }
        return stencils;
    }

    /** Richardson's extrapolation of the two steps, from the values of {@link #stencils}. */
    Sensitivities extrapolated(List<Estimate> values) {
        int assets = spots.length;
        Estimate[] delta = new Estimate[assets];
        Estimate[][] gamma = new Estimate[assets][assets];
        int next = PER_ASSET * assets;
        for (int i = 0; i < assets; i++) {
            delta[i] = extrapolated(values, PER_ASSET * i).plus(new Estimate(0, kink(values, i)));
            gamma[i][i] = extrapolated(values, PER_ASSET * i + 2);
            for (int j = 0; j < i; j++) {
                gamma[i][j] = mixed ? extrapolated(values, next) : Sensitivities.UNKNOWN;
                gamma[j][i] = gamma[i][j];
                next += SHARES.length;
            }
        }
        return new Sensitivities(delta, gamma);
    }

    /** The first differences at the whole step. Their bias is 4/3 of the gap if the price is smooth, up to 3 if not. */
    Estimate[] plainDelta(List<Estimate> values) {
        Estimate[] delta = new Estimate[spots.length];
        Arrays.setAll(
                delta,
                i -> values.get(PER_ASSET * i).plus(new Estimate(0, 3 * gap(values, PER_ASSET * i) + kink(values, i))));
        return delta;
    }

    private static Estimate extrapolated(List<Estimate> values, int place) {
        return values.get(place + 1)
                .times(4.0 / 3)
                .plus(values.get(place).times(-1.0 / 3))
                .plus(new Estimate(0, gap(values, place)));
    }

    private static double gap(List<Estimate> values, int place) {
        return Math.abs(values.get(place).value() - values.get(place + 1).value());
    }

    /** Half the jump of the slope at a kink much nearer than h, which both first differences would average alike. */
    private double kink(List<Estimate> values, int asset) {
        return 0.5 * steps[asset] * spots[asset] * gap(values, PER_ASSET * asset + 2);
    }

    /** The second difference along the diagonal, less those along the two axes, whose prices are at hand. */
    private Stencil mixedStencil(double share, int i, int j) {
        double weight = 0.5 * perArea(share, i, j);
        return new Stencil(List.of(
                term(weight, share, i, j),
                term(weight, -share, i, j),
                term(-weight, share, i),
                term(-weight, -share, i),
                term(-weight, share, j),
                term(-weight, -share, j),
                term(2 * weight, 0)));
    }

    private double perArea(double share, int i, int j) {
        return 1 / (share * steps[i] * spots[i]) / (share * steps[j] * spots[j]);
    }

    private Term term(double weight, double share, int... assets) {
        return new Term(
                weight,
                Arrays.stream(assets)
                        .mapToObj(i -> new Move(i, 1 + share * steps[i]))
                        .toList());
    }
}
