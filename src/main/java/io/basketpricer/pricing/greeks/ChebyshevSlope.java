package io.basketpricer.pricing.greeks;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Stencil;
import java.util.ArrayList;
import java.util.List;

/** The Delta of De Luigi, Lelong and Maire: the slope at the spot of the polynomial through m nearby prices. */
final class ChebyshevSlope {
    /** The default half-width as a share of S·σ·√T, which is the paper's 0.1 on its examples. */
    private static final double SHARE_OF_DEVIATION = 0.01;

    /** The least default half-width, as a share of the spot: one basis point. */
    private static final double FLOOR = 1e-4;

    private ChebyshevSlope() {}

    /** One per asset. */
    static List<Stencil> stencils(DeltaMethod.Chebyshev method, Law law) {
        Double halfWidth = method.halfWidth();
        List<Stencil> stencils = new ArrayList<>();
        for (int i = 0; i < law.assets(); i++) {
            double usual = Math.max(FLOOR, SHARE_OF_DEVIATION * law.deviation(law.dates() - 1, i));
            double relativeWidth = halfWidth != null ? halfWidth / law.spot(i) : usual * escrowedShare(law, i);
            stencils.add(stencil(method.points(), i, law.spot(i), relativeWidth));
        }
        return stencils;
    }

    /** The share of a spot that is left after its cash dividends, by which its moves are scaled down. */
    static double escrowedShare(Law law, int asset) {
        return 1 / Math.max(1, law.spot(asset) * law.logForwardBySpot(law.dates() - 1, asset));
    }

    /**
     * The slope, with an error that covers the prices' errors and the interpolation's bias alike, however wide the
     * interval is: its distance from a Delta found another way, plus the error of that one.
     */
    static Estimate checked(Estimate slope, Estimate other) {
        return new Estimate(slope.value(), Math.abs(slope.value() - other.value()) + other.error());
    }

    /**
     * With nodes cos θ_k, θ_k = (k + ½)·π/m, the coefficient of T_j is (2/m)·Σ V_k·cos(j·θ_k). The slope of T_j at 0 is
     * ±j for odd j and otherwise 0, so mirrored nodes have opposite weights and a node at the spot has none.
     */
    private static Stencil stencil(int points, int asset, double spot, double relativeWidth) {
        List<Stencil.Term> terms = new ArrayList<>();
        for (int k = 0; k < points / 2; k++) {
            double angle = (k + 0.5) * Math.PI / points;
            double slope = 0;
            for (int j = 1; j < points; j += 2) {
                slope += (j % 4 == 1 ? j : -j) * Math.cos(j * angle);
            }
            double weight = 2 * slope / (points * relativeWidth * spot);
            for (int side = -1; side <= 1; side += 2) {
                var move = new Stencil.Move(asset, 1 + side * relativeWidth * Math.cos(angle));
                terms.add(new Stencil.Term(side * weight, List.of(move)));
            }
        }
        return new Stencil(terms);
    }
}
