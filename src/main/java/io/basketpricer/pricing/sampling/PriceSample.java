package io.basketpricer.pricing.sampling;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integral;
import io.basketpricer.numerics.normal.RareRegion;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a sampler's payoff, with an error in two parts: the 99.9% half-width from the sample's spread, and a bound on
 * what the sample may have missed altogether.
 */
@Internal
public final class PriceSample {
    /** Below this many effective samples the corrected normal interval no longer reaches 99.9%. */
    private static final double FEW = 30;

    /** A sample's spread speaks for payoffs up to this many times its reach; an ordinary call gets there at 7σ. */
    private static final double REACHES_COVERED = 10;

    private static final double NORMAL_999 = 3.2905267314919;
    private static final double NORMAL_95 = 1.9599639845401;

    /** Student's t for 95% and the 31 degrees of freedom of the Sobol replicates. */
    private static final double STUDENT_95 = 2.0395134463964;

    private static final Warning UNBOUNDED = new Warning(
            "unbounded-payoff",
            "No finite bound was found for the payoff, so outcomes too rare to be sampled may be missing from the price and"
                    + " its error estimate. Cap the payoff with min and max.",
            "/option/payoff");

    private final Sampler sampler;
    private final Integral integral;
    private final Estimate control;
    private final long count;
    private final Moments sampled;
    private final Moments crude;
    private final double mean;
    private final double standardError;
    private final double halfWidth;
    private final double unseen;

    private PriceSample(Sampler sampler, Estimate control, Integral integral) {
        this.sampler = sampler;
        this.integral = integral;
        this.control = control;
        count = integral.evaluations();
        Pilot pilot = sampler.pilot();
        double unit = pilot.unit();
        boolean controlled = sampler.controlled();
        sampled = Moments.of(integral, 0, unit);
        crude = controlled ? Moments.of(integral, Moments.OUTPUTS, unit) : sampled;
        mean = (controlled ? 0 : pilot.centre()) + unit * integral.first().value();
        double spread;
        if (sampler.points().sobol()) {
            standardError = unit * integral.standardError().orElseThrow();
            spread = unit * integral.first().error();
        } else {
            standardError = sampled.deviation() / Math.sqrt((double) count);
            // The Cornish-Fisher term for the skewness of Student's statistic.
            double skew =
                    Math.abs(sampled.skewness()) * (2 * NORMAL_999 * NORMAL_999 + 1) / (6 * Math.sqrt((double) count));
            spread = standardError * (NORMAL_999 + skew);
        }
        Sampler.Bounds bounds = sampler.bounds();
        // Replicates agree too well when all fall on the same side of a jump, or all stop short in a long tail.
        boolean mayAgree = bounds.jumps() || sampler.points().sobol();
        halfWidth = Math.hypot(spread, mayAgree ? RareRegion.missable(count) * crude.reach() : 0)
                + bounds.rounding()
                + 1e-15 * Math.abs(mean);
        double payoff = mean + control.value() / sampler.discount();
        double allowance = few() ? 0 : REACHES_COVERED * crude.reach();
        unseen = (controlled ? 2 : 1) * bounds.unseen(RareRegion.missable(count), payoff, allowance);
    }

    /**
     * Samples until the budget is satisfied or there are {@code most} samples.
     *
     * @param control the discounted price in the reduced model, or 0 without one
     */
    public static PriceSample draw(Sampler sampler, Estimate control, long most, Budget budget) {
        Integral integral = sampler.points()
                .mean(sampler.integrands(), most, budget, round -> new PriceSample(sampler, control, round).price());
        return new PriceSample(sampler, control, integral);
    }

    public Integral integral() {
        return integral;
    }

    public long count() {
        return count;
    }

    public Estimate price() {
        return new Estimate(mean, halfWidth + unseen).times(sampler.discount()).plus(control);
    }

    /** The discounted error that random sampling would reach with so many samples. */
    double foreseenError(long samples) {
        double share = (double) count / samples;
        return sampler.discount() * (NORMAL_999 * standardError * Math.sqrt(share) + unseen * share);
    }

    /** The undiscounted bound on what the sample missed. */
    public double unseen() {
        return unseen;
    }

    /** The size of the payoff's larger deviations from its mean. */
    public double reach() {
        return crude.reach();
    }

    /** The price with its details and warnings, and one evaluation for each sample. */
    public Valuation valuation(String algorithm, @Nullable Double explainedVariance) {
        double discount = sampler.discount();
        double quantile = sampler.points().sobol() ? STUDENT_95 : NORMAL_95;
        double ratio = crude.deviation() / sampled.deviation();
        var details = new Details.Sampled(
                count,
                discount * standardError,
                Math.hypot(discount * (quantile * standardError + unseen), control.error()),
                sampler.controlled() && Double.isFinite(ratio * ratio) ? ratio * ratio : null,
                explainedVariance);
        return new Valuation(price(), algorithm, count, null, List.of(), warnings(), details);
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        // Sobol points or a control narrow the interval, but make no outcome rarer than crude sampling finds it.
        double crudeWidth = NORMAL_999 * crude.deviation() / Math.sqrt((double) count);
        if (unseen > Math.max(halfWidth, crudeWidth)
                || (few() && unseen > sampler.bounds().rounding())) {
            warnings.add(rareOutcomes());
        }
        if (!sampler.bounds().finite()) {
            warnings.add(UNBOUNDED);
        }
        return warnings;
    }

    private Warning rareOutcomes() {
        String cause = few()
                ? String.format(
                        Locale.ROOT,
                        "Only about %.0f of the %d samples make up the price's variance, because"
                                + " the payoff is seldom reached or the volatility is very high.",
                        sampled.effectiveCount(),
                        count)
                : "The payoff can be far larger than any of the " + count + " samples showed.";
        String consequence = " The error estimate allows for what they may have missed; the standard error does not.";
        String cure = sampler.points().sobol() ? "" : " Use more samples, or the method auto.";
        return new Warning("rare-outcomes", cause + consequence + cure, "/method");
    }

    private boolean few() {
        return sampled.effectiveCount() < FEW;
    }
}
