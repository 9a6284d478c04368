package io.basketpricer.pricing.greeks;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Stencil.Move;
import io.basketpricer.pricing.core.Stencil.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Derivatives by central differences at a step h and at h/2, whose disagreement measures the step's bias. */
final class CentralDifferences {
    /** Mixed derivatives take two prices a pair and step: about 2,000 at this size, and half a million at 500. */
    static final int MAX_ASSETS_FOR_MIXED = 32;

    private final double[] spots;
    private final double[] steps;

    /** Each at h and at h/2: every asset's first and second difference, and then the mixed ones, row by row. */
    private final List<Estimate> values;

    /** Values the differences, those for Delta first in case the time runs out. The steps are relative to the spots. */
    CentralDifferences(MovedPrices prices, double[] steps, int order) {
        this.steps = steps;
        spots = prices.spots();
        List<Stencil> stencils = new ArrayList<>();
        for (int i = 0; i < spots.length; i++) {
            stencils.addAll(List.of(first(1, i), first(0.5, i), second(1, i), second(0.5, i)));
        }
        for (int i = 0; order > 1 && spots.length <= MAX_ASSETS_FOR_MIXED && i < spots.length; i++) {
            for (int j = 0; j < i; j++) {
                stencils.addAll(List.of(mixed(1, i, j), mixed(0.5, i, j)));
            }
        }
        values = prices.value(stencils);
    }

    /** Richardson's extrapolation of the two steps. */
    Sensitivities extrapolated() {
        var delta = new Estimate[spots.length];
        Arrays.setAll(delta, i -> extrapolated(4 * i).widenedBy(kink(i)));
        return new Sensitivities(delta, Vectors.symmetric(spots.length, (i, j) -> {
            int place = j < i ? 4 * spots.length + i * (i - 1) + 2 * j : 4 * i + 2;
            return place < values.size() ? extrapolated(place) : Sensitivities.UNKNOWN;
        }));
    }

    /** The first difference at the whole step. Its bias is 4/3 of the gap if the price is smooth, up to 3 if not. */
    Estimate plainDelta(int asset) {
        return values.get(4 * asset).widenedBy(3 * gap(4 * asset) + kink(asset));
    }

    private Estimate extrapolated(int place) {
        Estimate fine = values.get(place + 1).times(4.0 / 3);
        return fine.minus(values.get(place).times(1.0 / 3)).widenedBy(gap(place));
    }

    private double gap(int place) {
        return Math.abs(values.get(place).value() - values.get(place + 1).value());
    }

    /** Half the jump of the slope at a kink much nearer than h, which both first differences would average alike. */
    private double kink(int asset) {
        return 0.5 * move(1, asset) * gap(4 * asset + 2);
    }

    private Stencil first(double share, int i) {
        double weight = 0.5 / move(share, i);
        return new Stencil(List.of(term(weight, share, i), term(-weight, -share, i)));
    }

    private Stencil second(double share, int i) {
        double weight = 1 / move(share, i) / move(share, i);
        return new Stencil(List.of(term(weight, share, i), term(weight, -share, i), term(-2 * weight, 0)));
    }

    /** The second difference along the diagonal, less those along the two axes, whose prices are at hand. */
    private Stencil mixed(double share, int i, int j) {
        double weight = 0.5 / move(share, i) / move(share, j);
        List<Term> terms = new ArrayList<>(List.of(term(2 * weight, 0)));
        for (double side : new double[] {share, -share}) {
            terms.addAll(List.of(term(weight, side, i, j), term(-weight, side, i), term(-weight, side, j)));
        }
        return new Stencil(terms);
    }

    /** A share of an asset's step, in price units. */
    private double move(double share, int asset) {
        return share * steps[asset] * spots[asset];
    }

    private Term term(double weight, double share, int... assets) {
        Stream<Move> moves = Arrays.stream(assets).mapToObj(i -> new Move(i, 1 + share * steps[i]));
        return new Term(weight, moves.toList());
    }
}
