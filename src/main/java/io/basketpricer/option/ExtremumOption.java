package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.structure.Extremum;
import java.util.OptionalDouble;

/** Pays {@code (±(min_i w_i·S_i - K))⁺}, or the same on the maximum. Weights of 1/fixing give worst-of and best-of. */
public record ExtremumOption(Kind kind, Right right, double strike, double maturity, double[] weights)
        implements Option {
    /** Which of the weighted prices counts. */
    public enum Kind {
        MINIMUM,
        MAXIMUM
    }

    public ExtremumOption {
        Terms.checkMaturity(maturity);
        Terms.checkFinite("strike", strike);
        Terms.checkPositive("weights", weights);
        weights = weights.clone();
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public Payoff payoff() {
        return new ExtremumPayoff(this);
    }

    @Override
    public ExtremumOption withMaturity(double newMaturity) {
        return new ExtremumOption(kind, right, strike, newMaturity, weights);
    }

    @Override
    public OptionalDouble notional(double[] spots) {
        return OptionalDouble.of(Vectors.dot(weights, spots) / spots.length);
    }

    @Override
    public Structure structure() {
        return Structure.of(new Extremum(1, kind == Kind.MAXIMUM ? 1 : -1, right.sign(), strike, weights()));
    }
}
