package io.basketpricer.option;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.Structure;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.option.structure.Signomial;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Pays {@code (±(Σ w_i·S_i - K))⁺}. Weights are units of each asset; negative ones give spreads and exchange options.
 */
public record BasketOption(Right right, double strike, double maturity, double[] weights) implements Option {
    public BasketOption {
        Terms.checkMaturity(maturity);
        Terms.checkFinite("strike", strike);
        Terms.checkFinite("weights", weights);
        weights = weights.clone();
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    @Override
    public Payoff payoff() {
        return new BasketPayoff();
    }

    @Override
    public BasketOption withMaturity(double newMaturity) {
        return new BasketOption(right, strike, newMaturity, weights);
    }

    @Override
    public OptionalDouble notional(double[] spots) {
        return OptionalDouble.of(Vectors.sum(Vectors.of(weights.length, i -> Math.abs(weights[i]) * spots[i])));
    }

    @Override
    public Structure structure() {
        return structureWhere(List.of());
    }

    /** Of an option that pays only where some further conditions hold. */
    Structure structureWhere(List<Condition> alive) {
        Signomial gain = Signomial.basket(weights).plus(-strike).times(right.sign());
        var conditions = new ArrayList<>(alive);
        conditions.add(Condition.positive(gain));
        return Structure.of(Piece.where(gain, conditions));
    }

    /** With kernels and bounds of its own: GRS takes twice as long on the same basket as a formula. */
    final class BasketPayoff implements Payoff {
        private final double[] scaledWeights = new double[weights.length];
        private final Exercise exercise = new Exercise(right, strike);

        @Override
        public void evaluate(double[][] prices, int count, double[] out) {
            Kernels.BEST.combine(0, weights, prices, weights.length, out, count);
            exercise.apply(1, out, count);
        }

        @Override
        public void evaluateScaled(double[] scales, double[][] factors, double[][] scratch, int count, double[] out) {
            for (int i = 0; i < weights.length; i++) {
                scaledWeights[i] = weights[i] * scales[i];
            }
            Kernels.BEST.combine(0, scaledWeights, factors, weights.length, out, count);
            exercise.apply(1, out, count);
        }

        @Override
        public Range range(double[] lower, double[] upper) {
            return exercise.range(-mostInBox(-1, lower, upper), mostInBox(1, lower, upper), Shape.SMOOTH);
        }

        @Override
        public Range range(PriceRegion region) {
            return range(region, region.upper());
        }

        /** The range on the part of a region where no price is above its ceiling. */
        Range range(PriceRegion region, double[] ceilings) {
            return exercise.range(
                    -Math.min(mostInBox(-1, region.lower(), ceilings), mostInRegion(-1, region)),
                    Math.min(mostInBox(1, region.lower(), ceilings), mostInRegion(1, region)),
                    Shape.SMOOTH);
        }

        /** The most that sign·Σ w_i·S_i can be in a box. */
        private double mostInBox(int sign, double[] lower, double[] upper) {
            double most = 0;
            for (int i = 0; i < weights.length; i++) {
                double weight = sign * weights[i];
                if (weight != 0) {
                    most += weight * (weight > 0 ? upper[i] : lower[i]);
                }
            }
            return most;
        }

        /**
         * A bound on sign·Σ w_i·S_i that is tight to second order. Each exponential lies below its chord and above its
         * tangent, and the sum of those lines is largest at a corner.
         */
        private double mostInRegion(int sign, PriceRegion region) {
            double[] gradient = new double[region.slopes()[0].length];
            double most = 0;
            for (int i = 0; i < weights.length; i++) {
                double weight = sign * weights[i];
                double[] slopes = region.slopes()[i];
                double reach = Vectors.sumOfSizes(slopes);
                boolean chord = weight > 0 && reach > 0;
                double middle = chord ? (region.upper()[i] + region.lower()[i]) / 2 : region.centre()[i];
                double rise = chord ? (region.upper()[i] - region.lower()[i]) / (2 * reach) : region.centre()[i];
                most += weight * middle;
                for (int k = 0; k < slopes.length; k++) {
                    gradient[k] += weight * rise * slopes[k];
                }
            }
            for (double component : gradient) {
                most += Math.abs(component);
            }
            return most;
        }
    }
}
