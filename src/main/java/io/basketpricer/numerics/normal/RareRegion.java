package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import java.util.ArrayList;
import java.util.List;

/**
 * What sampling may have missed of a non-negative integrand that lives on a small region. The spread of a sample says
 * little when few of its points met that region, and nothing when none did.
 *
 * @param height a bound on the integrand's mean over any region that few points meet
 * @param ceiling a bound on the integral
 */
public record RareRegion(double height, double ceiling) {
    /** A region of probability 7/n escapes n points once in a thousand times. */
    private static final double MISSED_POINTS = 7;

    /** An error this small beside the value takes some hundreds of points that count, which is enough to trust it. */
    private static final double TRUSTED_SHARE = 0.15;

    /** Output 0, with an error that allows for the region. */
    public Estimate judge(Integral integral) {
        return integral.first().plus(new Estimate(0, unseen(integral)));
    }

    /** All outputs. Those after the first may be up to {@code magnification} times as large on the region. */
    public List<Estimate> judgeAll(Integral integral, double magnification) {
        var outputs = new ArrayList<>(integral.outputs());
        var unseen = new Estimate(0, magnification * unseen(integral));
        outputs.replaceAll(unseen::plus);
        outputs.set(0, judge(integral));
        return outputs;
    }

    private double unseen(Integral integral) {
        Estimate seen = integral.first();
        return seen.error() < TRUSTED_SHARE * seen.value()
                ? 0
                : Math.min(ceiling, MISSED_POINTS * height / integral.evaluations());
    }
}
