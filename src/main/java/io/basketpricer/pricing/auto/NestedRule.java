package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.quadrature.NestedQuadrature;
import io.basketpricer.numerics.quadrature.PiecewiseIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Nested Gauss-Legendre quadrature across the line, for legs in triangular factors and one curved condition. Each axis is
 * cut at the bends of its {@link Face}s, and the stretches on which nothing can be paid are left out. So is all that lies
 * beyond a radius of the <em>core</em>, the box that holds the mean of the factors under the measure of any leg paid.
 */
final class NestedRule implements Ladder.Rule {
    /** Up to here it takes milliseconds. Five factors take a second or less, and six take ten or more. */
    private static final int FEW_FACTORS = 4;

    private static final int MOST_FACTORS = 6;

    /** It looks at every set of flat conditions that can meet, which is too many beyond this. */
    private static final int MOST_BOUNDED = 12;

    /** The share of the amounts below which a panel's error is lost in rounding. */
    private static final double FINEST_SHARE = 1e-13;

    /** The derivatives, in the price's units, are held to this multiple of its tolerance. */
    private static final double DERIVATIVE_SLACK = 10;

    /** A derivative whose weight is larger than this, as at a small variance, gets more slack in proportion. */
    private static final double ORDINARY_MAGNIFICATION = 30;

    private final Legs legs;
    private final LineScores scores;
    private final double[] coreLower;
    private final double[] coreUpper;

    NestedRule(Preintegration line) {
        legs = line.legs();
        scores = line.scores();
        coreLower = new double[legs.factors()];
        coreUpper = new double[legs.factors()];
        for (int j : Vectors.nonzero(legs.payable())) {
            for (int k = 0; k < legs.factors(); k++) {
                coreLower[k] = Math.min(coreLower[k], legs.loadings()[j][k]);
                coreUpper[k] = Math.max(coreUpper[k], legs.loadings()[j][k]);
            }
        }
    }

    /** The most factors are worth it only if sampling has no hope. */
    static boolean canTake(Legs legs, boolean tight) {
        return legs.factors() <= (tight ? MOST_FACTORS : MOST_FACTORS - 1) && legs.bounded() <= MOST_BOUNDED;
    }

    /** Many flat conditions cut the axes into so many stretches that they count as a factor more. */
    @Override
    public int difficulty() {
        int crowded = legs.bounded() > NormalProbabilities.FEW_CONDITIONS ? 1 : 0;
        int excess = legs.factors() + crowded - FEW_FACTORS;
        return excess <= 0 ? 0 : Math.min(3, 1 + excess);
    }

    @Override
    public String algorithm() {
        return legs.factors() == 1 ? "closed form in one factor" : "nested Gauss-Legendre on the exact region";
    }

    @Override
    public List<Estimate> outputs(double aim, Allowance allowance) {
        double[] typical = scores.magnifications(1);
        double[] utmost = scores.magnifications(Legs.FAR);
        double[] tolerances = new double[typical.length];
        // The cut at the radius must be too small for the panels to notice.
        double negligible = aim;
        for (int k = 0; k < tolerances.length; k++) {
            double slack = k == 0 ? 1 : Math.max(DERIVATIVE_SLACK, typical[k] / ORDINARY_MAGNIFICATION);
            tolerances[k] = Math.max(aim * slack, FINEST_SHARE * legs.gross() * typical[k]);
            negligible = Math.min(negligible, tolerances[k] / utmost[k] / 30);
        }
        double radius = 4;
        while (radius < Legs.FAR + 1 && neglected(radius) > negligible) {
            radius += 0.1;
        }
        var outputs = new ArrayList<>(NestedQuadrature.integrate(new Stretches(radius), tolerances, allowance));
        for (int k = 0; k < outputs.size(); k++) {
            double rest = neglected(radius) * utmost[k] + legs.rounding() * typical[k];
            outputs.set(k, outputs.get(k).widenedBy(rest));
        }
        return outputs;
    }

    /** A bound on the part of the price that lies beyond a radius: a tail of χ², for each amount. */
    private double neglected(double radius) {
        int factors = legs.factors();
        return factors == 1 ? 0 : legs.gross() * RegularizedGamma.Q.value(0.5 * factors, 0.5 * radius * radius);
    }

    /** The integrand, and where it is smooth. */
    private final class Stretches extends LineIntegrand implements PiecewiseIntegrand {
        private final double radius;
        private final List<List<Face>> faces = new ArrayList<>();

        /** By axis and leg: the deviation of y over the later axes, and the most that y moves within their core. */
        private final double[][] freedoms = Vectors.zeros(legs.factors(), legs.size());

        private final double[][] drifts = Vectors.zeros(legs.factors(), legs.size());

        /** By axis, the diagonal of the core on the later ones. */
        private final double[] coreSizes = Vectors.of(
                legs.factors(), axis -> Vectors.lengthFrom(Vectors.plus(coreUpper, -1, coreLower), axis + 1));

        Stretches(double radius) {
            super(legs, scores);
            this.radius = radius;
            for (int axis = 0; axis < legs.factors() - 1; axis++) {
                faces.add(Face.all(legs, axis));
                for (int j = 0; j < legs.size(); j++) {
                    freedoms[axis][j] = Vectors.lengthFrom(legs.loadings()[j], axis + 1);
                    for (int k = axis + 1; k < legs.factors(); k++) {
                        drifts[axis][j] += Math.abs(legs.loadings()[j][k]) * Math.max(coreUpper[k], -coreLower[k]);
                    }
                }
            }
        }

        @Override
        public double[] pieces(int axis, double[] point) {
            double left = radius * radius;
            double[] logs = new double[legs.size()];
            for (int k = 0; k < axis; k++) {
                double outside = Math.max(0, Math.max(coreLower[k] - point[k], point[k] - coreUpper[k]));
                left -= outside * outside;
                for (int j = 0; j < logs.length; j++) {
                    logs[j] += legs.loadings()[j][k] * point[k];
                }
            }
            double reach = Math.sqrt(Math.max(0, left));
            double lower = coreLower[axis] - reach;
            double upper = coreUpper[axis] + reach;
            for (int j = 0; j < logs.length; j++) {
                double slope = legs.loadings()[j][axis];
                double top = legs.upper()[j] - logs[j] + swing(axis, j, reach);
                double bottom = legs.lower()[j] - logs[j] - swing(axis, j, reach);
                lower = slope == 0 ? lower : Math.max(lower, (slope > 0 ? bottom : top) / slope);
                upper = slope == 0 ? upper : Math.min(upper, (slope > 0 ? top : bottom) / slope);
            }
            if (!(lower < upper)) {
                return new double[0];
            }
            var cuts = new Cuts(lower, upper);
            for (Face face : faces.get(axis)) {
                face.addBends(point, lower, upper, reach + coreSizes[axis], cuts);
            }
            double[] places = cuts.sorted();
            double[] ends = new double[2 * places.length];
            int count = 0;
            for (int k = 1; k < places.length; k++) {
                if (canPay(axis, logs, places[k - 1], places[k], reach)) {
                    ends[count++] = places[k - 1];
                    ends[count++] = places[k];
                }
            }
            return Arrays.copyOf(ends, count);
        }

        /** How far the later axes can move a leg's y. */
        private double swing(int axis, int leg, double reach) {
            return reach * freedoms[axis][leg] + drifts[axis][leg];
        }

        /** Whether the curved condition holds with every leg at its best. On a stretch that ends right at it, it does not. */
        private boolean canPay(int axis, double[] logs, double lower, double upper, double reach) {
            double best = 0;
            double owed = 0;
            for (int j = 0; j < logs.length; j++) {
                double slope = legs.loadings()[j][axis];
                double distance = Math.abs(slope) * (upper - lower) / 2 + swing(axis, j, reach);
                double most = legs.most(legs.curved()[0][j], j, logs[j] + slope * (lower + upper) / 2, distance);
                best += most;
                owed -= Math.min(0, most);
            }
            return best > 4e-15 * owed;
        }
    }
}
