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
        Arrays.fill(sums, new Estimate(0, 0));
        double gross = 0;
        for (Legs legs : pieces) {
            gross += legs.gross();
        }
        for (Legs legs : pieces) {
            new Faces(legs, aim / gross, allowance, sums).addLegs();
        }
        return Arrays.asList(sums);
    }

    private int conditions() {
        int most = 0;
        for (Legs legs : pieces) {
            most = Math.max(most, legs.bounded());
        }
        return most;
    }

    /** One piece's polyhedron. */
    private final class Faces {
        /** A derivative's rounding, in units of the probability's: the density's logarithm has a slope of up to this. */
        private static final double STEEPEST = 10;

        private final Legs legs;
        private final double tolerance;
        private final Allowance allowance;
        private final Estimate[] sums;
        private final List<double[]> rows = new ArrayList<>();

        /** By face: its leg, and +1 for an upper bound or -1 for a lower one. A higher leg lowers sign·limit. */
        private final int[] bounded;

        private final int[] signs;

        Faces(Legs legs, double tolerance, Allowance allowance, Estimate[] sums) {
            this.legs = legs;
            this.tolerance = tolerance;
            this.allowance = allowance;
            this.sums = sums;
            bounded = new int[2 * legs.size()];
            signs = new int[bounded.length];
        }

        void addLegs() {
            double[] limits = new double[bounded.length];
            for (int side = 0; side < bounded.length; side++) {
                int j = side / 2;
                double limit = side % 2 == 0 ? legs.upper()[j] : -legs.lower()[j];
                if (Double.isFinite(limit)) {
                    limits[rows.size()] = limit;
                    bounded[rows.size()] = j;
                    signs[rows.size()] = side % 2 == 0 ? 1 : -1;
                    rows.add(side % 2 == 0 ? legs.loadings()[j] : Vectors.times(-1, legs.loadings()[j]));
                }
            }
            var cell = new Polyhedron(rows.toArray(new double[0][]), Arrays.copyOf(limits, rows.size()));
            for (int j = 0; j < legs.size(); j++) {
                if (legs.values()[j] != 0) {
                    addLeg(legs.monomials()[j], legs.values()[j], cell.withMean(legs.loadings()[j]));
                }
            }
        }

        private void addLeg(Monomial leg, double amount, Polyhedron event) {
            Estimate value = rounded(event.probability(tolerance, allowance)).times(amount);
            value = value.plus(new Estimate(0, legs.jumpRounding() * Math.abs(amount)));
            add(0, value);
            addFirst(leg, value);
            addSecond(leg, leg, value);
            int depth = !continuous ? order : leg.size() == 0 ? 0 : order - 1;
            for (int f = 0; depth > 0 && f < rows.size(); f++) {
                Monomial face = legs.monomials()[bounded[f]];
                Estimate flow = rounded(event.slope(f, tolerance, allowance)).times(-signs[f] * amount);
                addSecond(leg, face, flow);
                if (!continuous) {
                    addFirst(face, flow);
                    addSecond(face, leg, flow);
                }
            }
            Estimate[][] curvatures = depth > 1 ? event.curvatures(tolerance, allowance) : new Estimate[0][];
            for (int f = 0; f < curvatures.length; f++) {
                for (int g = 0; g < curvatures.length; g++) {
                    Estimate bend = rounded(curvatures[f][g]).times(signs[f] * signs[g] * amount);
                    addSecond(legs.monomials()[bounded[f]], legs.monomials()[bounded[g]], bend);
                }
            }
        }

        private Estimate rounded(Estimate exact) {
            double share = Polyhedron.FINEST + STEEPEST * legs.jumpRounding();
            return exact.plus(new Estimate(0, share * Math.abs(exact.value())));
        }

        /** Adds {@code a_i·amount} to each V_i, the derivative by ln S_i. {@code S_i²·gamma_ii} is {@code V_ii - V_i}. */
        private void addFirst(Monomial a, Estimate amount) {
            for (int k = 0; order > 0 && k < a.size(); k++) {
                add(1 + a.asset(k), amount.times(a.power(k)));
                if (order > 1) {
                    add(SpotDerivatives.second(assets, a.asset(k), a.asset(k)), amount.times(-a.power(k)));
                }
            }
        }

        /** Adds {@code a_i·b_j·amount} to each V_ij with j ≤ i. */
        private void addSecond(Monomial a, Monomial b, Estimate amount) {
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
