package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.normal.Polyhedron;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Pieces whose conditions are all flat. The cell is then a polyhedron in the log-prices, and a leg is worth its mean times
 * the polyhedron's probability P under the leg's own measure. Moving a log-spot scales the leg, and moves the faces.
 *
 * @param continuous whether the pieces join without a jump. What moving a face takes from one, it then gives to the next,
 *     and each derivative needs one derivative less of P.
 */
record NormalProbabilities(List<Legs> pieces, int assets, int order, boolean continuous) implements Ladder.Rule {
    /** Up to so many flat conditions, the probabilities take milliseconds. */
    static final int FEW_CONDITIONS = 7;

    /** Up to here they take seconds, and cost about four times as much with each one more. */
    private static final int SEVERAL_CONDITIONS = 10;

    /** With so few factors the recursion ends after one level, so that it can take more conditions. */
    static final int FEW_FACTORS = 3;

    private static final int CONDITIONS_ON_FEW_FACTORS = 16;

    /** A derivative's rounding, in units of the probability's: the density's logarithm has a slope of up to this. */
    private static final double STEEPEST = 10;

    static boolean canTake(int conditions, int factors) {
        return conditions <= (factors <= FEW_FACTORS ? CONDITIONS_ON_FEW_FACTORS : SEVERAL_CONDITIONS);
    }

    @Override
    public String algorithm() {
        return conditions() < 2 ? "closed form" : "normal probabilities by Plackett's identity";
    }

    @Override
    public int difficulty() {
        return Math.max(0, Math.min(conditions(), SEVERAL_CONDITIONS) - FEW_CONDITIONS);
    }

    @Override
    public List<Estimate> outputs(double aim, Allowance allowance) {
        var sums = new Estimate[SpotDerivatives.count(assets, order)];
        Arrays.fill(sums, Estimate.ZERO);
        double gross = Vectors.sum(Vectors.of(pieces.size(), p -> pieces.get(p).gross()));
        for (Legs legs : pieces) {
            addPiece(legs, aim / gross, allowance, new Derivatives(assets, order, sums));
        }
        return Arrays.asList(sums);
    }

    private int conditions() {
        return (int)
                Vectors.largestSize(Vectors.of(pieces.size(), p -> pieces.get(p).bounded()));
    }

    /** A flat condition as {@code row·x ≤ limit}. A higher monomial moves the limit in the direction of the sign. */
    private record HalfSpace(Monomial monomial, int sign, double[] row, double limit) {}

    private void addPiece(Legs legs, double tolerance, Allowance allowance, Derivatives sums) {
        var sides = new ArrayList<HalfSpace>();
        for (int j = 0; j < legs.size(); j++) {
            if (Double.isFinite(legs.upper()[j])) {
                sides.add(new HalfSpace(legs.monomials()[j], -1, legs.loadings()[j], legs.upper()[j]));
            }
            if (Double.isFinite(legs.lower()[j])) {
                sides.add(
                        new HalfSpace(legs.monomials()[j], 1, Vectors.times(-1, legs.loadings()[j]), -legs.lower()[j]));
            }
        }
        var cell = new Polyhedron(
                Vectors.rows(sides.size(), f -> sides.get(f).row), Vectors.of(sides.size(), f -> sides.get(f).limit));
        double rounding = Polyhedron.FINEST + STEEPEST * legs.jumpRounding();
        UnaryOperator<Estimate> rounded = exact -> exact.widenedBy(rounding * Math.abs(exact.value()));
        for (int j : Vectors.nonzero(legs.values())) {
            Monomial leg = legs.monomials()[j];
            double amount = legs.values()[j];
            Polyhedron event = cell.withMean(legs.loadings()[j]);
            Estimate probability = rounded.apply(event.probability(tolerance, allowance));
            sums.addLeg(leg, probability.widenedBy(legs.jumpRounding()).times(amount));
            int depth = !continuous ? order : leg.size() == 0 ? 0 : order - 1;
            Estimate[][] curvatures = depth > 1 ? event.curvatures(tolerance, allowance) : new Estimate[0][];
            for (int f = 0; depth > 0 && f < sides.size(); f++) {
                HalfSpace side = sides.get(f);
                Estimate flow =
                        rounded.apply(event.slope(f, tolerance, allowance)).times(side.sign * amount);
                sums.addSecond(leg, side.monomial, flow);
                if (!continuous) {
                    sums.addFirst(side.monomial, flow);
                    sums.addSecond(side.monomial, leg, flow);
                }
                for (int g = 0; g < curvatures.length; g++) {
                    Estimate bend = rounded.apply(curvatures[f][g]).times(side.sign * sides.get(g).sign * amount);
                    sums.addSecond(side.monomial, sides.get(g).monomial, bend);
                }
            }
        }
    }

    /** Turns derivatives by the logarithms of monomials into {@link SpotDerivatives}. */
    private record Derivatives(int assets, int order, Estimate[] sums) {
        /** A leg's value, and what it gains by the leg's own scaling. */
        void addLeg(Monomial leg, Estimate value) {
            add(0, value);
            addFirst(leg, value);
            addSecond(leg, leg, value);
        }

        /** Adds {@code a_i·amount} to each V_i, the derivative by ln S_i. {@code S_i²·gamma_ii} is {@code V_ii - V_i}. */
        void addFirst(Monomial a, Estimate amount) {
            for (int k = 0; order > 0 && k < a.size(); k++) {
                add(1 + a.asset(k), amount.times(a.power(k)));
                if (order > 1) {
                    add(SpotDerivatives.second(assets, a.asset(k), a.asset(k)), amount.times(-a.power(k)));
                }
            }
        }

        /** Adds {@code a_i·b_j·amount} to each V_ij with j ≤ i. */
        void addSecond(Monomial a, Monomial b, Estimate amount) {
            for (int k = 0; order > 1 && k < a.size(); k++) {
                for (int l = 0; l < b.size() && b.asset(l) <= a.asset(k); l++) {
                    add(SpotDerivatives.second(assets, a.asset(k), b.asset(l)), amount.times(a.power(k) * b.power(l)));
                }
            }
        }

        private void add(int output, Estimate more) {
            sums[output] = sums[output].plus(more);
        }
    }
}
