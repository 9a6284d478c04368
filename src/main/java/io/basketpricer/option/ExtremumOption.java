package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.PiecewiseKernels;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.structure.Extremum;
import java.util.Arrays;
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
        return new ExtremumPayoff();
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

    /** A maximum is minus the minimum of the negated prices. */
    private final class ExtremumPayoff implements Payoff {
        private final double orientation = kind == Kind.MINIMUM ? 1 : -1;
        private final Exercise exercise = new Exercise(right, strike);

        @Override
        public void evaluate(double[][] prices, int count, double[] out) {
            Arrays.fill(out, 0, count, Double.POSITIVE_INFINITY);
            for (int i = 0; i < weights.length; i++) {
                PiecewiseKernels.BEST.lowerTo(orientation * weights[i], prices[i], out, count);
            }
            exercise.apply(orientation, out, count);
        }

        @Override
        public Range range(double[] lower, double[] upper) {
            double[] near = orientation > 0 ? lower : upper;
            double[] far = orientation > 0 ? upper : lower;
            double least = Double.POSITIVE_INFINITY;
            double most = Double.POSITIVE_INFINITY;
            for (int i = 0; i < weights.length; i++) {
                least = Math.min(least, orientation * weights[i] * near[i]);
                most = Math.min(most, orientation * weights[i] * far[i]);
            }
            int contenders = 0;
            for (int i = 0; i < weights.length; i++) {
                contenders += orientation * weights[i] * near[i] < most ? 1 : 0;
            }
            Shape shape = contenders > 1 ? Shape.KINKED : Shape.SMOOTH;
            return orientation > 0 ? exercise.range(least, most, shape) : exercise.range(-most, -least, shape);
        }
    }
}
