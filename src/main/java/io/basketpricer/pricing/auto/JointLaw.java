package io.basketpricer.pricing.auto;

import io.basketpricer.market.Market;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.structure.Cell;
import io.basketpricer.option.structure.Condition;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.option.structure.Piece;
import io.basketpricer.option.structure.Signomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The joint law of some assets' prices at maturity, which turns pieces on them into {@link Legs}. */
final class JointLaw {
    /** What is left of loadings that cancel counts as nothing below this share of them. */
    private static final double CANCELLED = 1e-14;

    /** The rounding of a logarithm or a covariance: two units in the last place. */
    private static final double ROUNDING = 4e-16;

    /** How much more a condition may round when it is on a product or a sum, and not on one price. */
    private static final double COMPOUND = 10;

    private final Underlyings underlyings;
    private final double discount;
    private final double[] forwards;
    private final double[] deviations;
    private final double[][] root;
    private final boolean hasDensity;

    JointLaw(Underlyings underlyings, double maturity) {
        this.underlyings = underlyings;
        Market market = underlyings.market();
        discount = market.discount(maturity);
        forwards = Vectors.of(market.assets(), i -> market.forward(i, maturity));
        deviations = Vectors.of(market.assets(), i -> market.deviation(i, maturity));
        double[][] covariance = market.covariance(maturity);
        double[][] definite = Factorisations.cholesky(covariance);
        hasDensity = definite != null;
        double[][] any = definite != null ? definite : Factorisations.triangularRoot(covariance);
        root = any[0].length == 0 ? new double[forwards.length][1] : any;
    }

    int factors() {
        return root[0].length;
    }

    /** Whether the prices have a joint density, which derivatives may be taken from. */
    boolean hasDensity() {
        return hasDensity;
    }

    /**
     * The legs of the value come first, in its order.
     *
     * @param ramp whether the piece is the positive part of its value
     */
    Legs legs(Piece piece, boolean ramp) {
        var monomials = new ArrayList<Monomial>();
        var margins = new ArrayList<Signomial>();
        addMonomials(piece.value(), monomials);
        for (Condition condition : piece.cell().conditions()) {
            if (!condition.isCurved()) {
                addMonomials(condition.form(), monomials);
            } else if (!ramp) {
                margins.add(condition.margin());
                addMonomials(margins.get(margins.size() - 1), monomials);
            }
        }
        int size = monomials.size();
        var own = new Monomial[size];
        Arrays.setAll(
                own,
                j -> underlyings.isAll() ? monomials.get(j) : monomials.get(j).within(underlyings.assets()));
        double[][] loadings = Vectors.rows(size, j -> loadings(own[j]));
        double[] sigmas = Vectors.of(size, j -> Vectors.length(loadings[j]));
        double[] means = Vectors.of(size, j -> mean(own[j], sigmas[j]));
        double[] values = Vectors.times(discount, amounts(piece.value(), monomials, means));
        double[][] curved = ramp
                ? new double[][] {values}
                : Vectors.rows(margins.size(), c -> amounts(margins.get(c), monomials, means));
        double[] lower = Vectors.of(size, j -> Double.NEGATIVE_INFINITY);
        var free = new Legs(own, loadings, sigmas, values, lower, Vectors.times(-1, lower), curved, ramp, 0);
        return withBounds(free, piece, monomials);
    }

    /** A flat condition that the model decides is left out. If it fails, nothing is paid. */
    private Legs withBounds(Legs free, Piece piece, List<Monomial> monomials) {
        double[] lower = free.lower();
        double[] upper = free.upper();
        double widest = Vectors.largestSize(free.deviations());
        boolean curvedJump = free.curved().length > 0 && !free.ramp() && widest > 0;
        double rounding = curvedJump ? COMPOUND * COMPOUND * ROUNDING / Math.min(1, widest) : 0;
        boolean possible = true;
        for (Condition condition : piece.cell().conditions()) {
            if (condition.isCurved()) {
                continue;
            }
            int j = monomials.indexOf(condition.form().monomial(0));
            Monomial monomial = free.monomials()[j];
            double sigma = free.deviations()[j];
            double low = logReturn(monomial, condition.lower());
            double high = logReturn(monomial, condition.upper());
            double far = sigma * (Legs.FAR + 1 + widest);
            lower[j] = low < -far ? lower[j] : low;
            upper[j] = high >= far ? upper[j] : high;
            possible &= low < high && (sigma > 0 || !free.isBounded(j));
            rounding += sigma > 0 ? rounding(monomial, sigma, lower[j]) + rounding(monomial, sigma, upper[j]) : 0;
        }
        if (!possible) {
            Legs nothing = legs(new Piece(Signomial.constant(1), Cell.ALL), false);
            nothing.values()[0] = 0;
            return nothing;
        }
        return free.withJumpRounding(rounding);
    }

    /** Of a bound's probability, from the rounding of the bound, and from that of a variance whose terms cancel. */
    private double rounding(Monomial monomial, double sigma, double bound) {
        double gross = grossDeviation(monomial);
        double distance = Math.min(Legs.FAR * Legs.FAR, Math.abs(bound / sigma));
        double ofBound = monomial.isPrice() ? 1 : COMPOUND * monomial.degree();
        return ROUNDING * Normal.density(distance) * (ofBound + distance * gross * gross / sigma) / sigma;
    }

    /** What the loadings lose of the value of an option on a ratio, if its two prices all but move as one. */
    double lostInFactoring(Legs legs) {
        double lost = 0;
        for (int j = 0; j < legs.size(); j++) {
            double gross = grossDeviation(legs.monomials()[j]);
            lost += legs.isBounded(j)
                    ? Math.min(ROUNDING * gross / legs.deviations()[j], Math.sqrt(ROUNDING)) * gross
                    : 0;
        }
        return lost;
    }

    /** The y at which a monomial has this level. */
    private double logReturn(Monomial monomial, double level) {
        return level > 0 ? Math.log(level / monomial.at(forwards)) + drift(monomial) : Double.NEGATIVE_INFINITY;
    }

    /** By leg, the means of a sum's terms. */
    private static double[] amounts(Signomial sum, List<Monomial> monomials, double[] means) {
        double[] amounts = new double[means.length];
        for (int k = 0; k < sum.size(); k++) {
            int j = monomials.indexOf(sum.monomial(k));
            amounts[j] = sum.coefficient(k) * means[j];
        }
        return amounts;
    }

    private double mean(Monomial monomial, double sigma) {
        return monomial.at(forwards) * (monomial.isPrice() ? 1 : Math.exp(0.5 * sigma * sigma - drift(monomial)));
    }

    /** How far a monomial's logarithm at the medians lies below that at the forwards. */
    private double drift(Monomial monomial) {
        double drift = 0;
        for (int k = 0; k < monomial.size(); k++) {
            drift += 0.5 * monomial.power(k) * deviations[monomial.asset(k)] * deviations[monomial.asset(k)];
        }
        return drift;
    }

    private double grossDeviation(Monomial monomial) {
        double gross = 0;
        for (int k = 0; k < monomial.size(); k++) {
            gross += Math.abs(monomial.power(k)) * deviations[monomial.asset(k)];
        }
        return gross;
    }

    private double[] loadings(Monomial monomial) {
        if (monomial.isPrice()) {
            return root[monomial.asset(0)];
        }
        double[] row = new double[root[0].length];
        for (int k = 0; k < monomial.size(); k++) {
            row = Vectors.plus(row, monomial.power(k), root[monomial.asset(k)]);
        }
        return Vectors.length(row) < CANCELLED * grossDeviation(monomial) ? new double[row.length] : row;
    }

    private static void addMonomials(Signomial sum, List<Monomial> monomials) {
        for (int k = 0; k < sum.size(); k++) {
            if (!monomials.contains(sum.monomial(k))) {
                monomials.add(sum.monomial(k));
            }
        }
    }
}
