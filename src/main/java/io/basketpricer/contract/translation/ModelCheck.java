package io.basketpricer.contract.translation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.basketpricer.contract.Limits;
import io.basketpricer.contract.ModelSpec;
import io.basketpricer.contract.reading.Faults;
import io.basketpricer.contract.reading.Words;
import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Checks the request's {@code model}, but for its correlations. */
final class ModelCheck {
    /** Above these, a number is more often a percentage than meant. */
    private static final double USUAL_VOLATILITY = 2;

    private static final double USUAL_RATE = 0.25;

    private ModelCheck() {}

    /** @param maturity null unless it is valid */
    static void check(ModelSpec model, int assets, @Nullable Double maturity, Faults faults) {
        faults.require(model.spots(), "/model/spots", "today's price of each asset");
        faults.require(model.volatilities(), "/model/volatilities", "each asset's volatility, as a fraction");
        faults.require(model.rate(), "/model/rate", "the interest rate as a fraction; 0 is never assumed");
        var lists = new PerAsset(assets, faults);
        lists.check(
                model.spots(), "/model/spots", PerAsset::isModerate, "A spot must be positive, from 1e-50 to 1e50.");
        lists.check(
                model.volatilities(),
                "/model/volatilities",
                ModelCheck::isVolatility,
                "A volatility is a fraction from 0 to " + Limits.VOLATILITY + ": 20% is 0.2.");
        lists.check(
                model.dividendYields(),
                "/model/dividendYields",
                ModelCheck::isRate,
                "A yield is a fraction from -1 to 1: 20% is 0.2.");
        if (model.rate() != null && !isRate(model.rate())) {
            faults.outOfRange("/model/rate", model.rate(), "The rate is a fraction from -1 to 1: 20% is 0.2.");
        }
        if (maturity != null) {
            checkDeviations(model, maturity, faults);
            checkForwards(model, maturity, faults);
        }
    }

    /** For a model that passed the check. */
    static Market market(ModelSpec model, Correlation correlation) {
        double[] yields = requireNonNullElse(model.dividendYields(), new double[correlation.assets()]);
        return new Market(
                requireNonNull(model.spots()),
                requireNonNull(model.volatilities()),
                yields,
                requireNonNull(model.rate()),
                correlation);
    }

    /** One warning for each field that is allowed, but looks like a percentage. */
    static List<Warning> warnings(Market market) {
        List<Warning> warnings = new ArrayList<>();
        warnOfFirst(
                market.assets(),
                market::volatility,
                USUAL_VOLATILITY,
                "high-volatility",
                "/model/volatilities/",
                warnings);
        if (Math.abs(market.rate()) > USUAL_RATE) {
            warnings.add(new Warning("high-rate", unusual(market.rate()), "/model/rate"));
        }
        warnOfFirst(
                market.assets(), market::dividendYield, USUAL_RATE, "high-yield", "/model/dividendYields/", warnings);
        return warnings;
    }

    private static void warnOfFirst(
            int assets, IntToDoubleFunction value, double usual, String code, String list, List<Warning> warnings) {
        int first = -1;
        int count = 0;
        for (int i = assets - 1; i >= 0; i--) {
            if (Math.abs(value.applyAsDouble(i)) > usual) {
                first = i;
                count++;
            }
        }
        if (count > 0) {
            String others =
                    count == 1 ? "" : " In all, " + count + " entries of this list are beyond " + usual + " in size.";
            warnings.add(new Warning(code, unusual(value.applyAsDouble(first)) + others, list + first));
        }
    }

    private static String unusual(double value) {
        return Words.number(value) + " was priced as " + Words.roughly(100 * value) + "% a year. If you meant "
                + Words.number(value) + "%, give " + Words.roughly(value / 100) + ".";
    }

    private static void checkDeviations(ModelSpec model, double maturity, Faults faults) {
        double[] volatilities = requireNonNullElse(model.volatilities(), new double[0]);
        for (int i = 0; i < volatilities.length; i++) {
            double deviation = volatilities[i] * Math.sqrt(maturity);
            // The slack lets in a volatility that was worked out as 10/√T.
            if (isVolatility(volatilities[i]) && deviation > Limits.DEVIATION * (1 + 1e-14)) {
                faults.add(
                        "out-of-range",
                        "/model/volatilities/" + i,
                        "The volatility times the square root of the maturity is " + Words.number(deviation)
                                + ". The limit is " + Limits.DEVIATION + ": lower one of the two.");
            }
        }
    }

    private static void checkForwards(ModelSpec model, double maturity, Faults faults) {
        double[] spots = model.spots();
        Double rate = model.rate();
        if (spots == null || rate == null || !isRate(rate)) {
            return;
        }
        double[] yields = requireNonNullElse(model.dividendYields(), new double[spots.length]);
        for (int i = 0; i < Math.min(spots.length, yields.length); i++) {
            double forward = spots[i] * Math.exp((rate - yields[i]) * maturity);
            if (PerAsset.isModerate(spots[i]) && isRate(yields[i]) && !PerAsset.isModerate(forward)) {
                faults.add(
                        "out-of-range",
                        "/model/spots/" + i,
                        "The forward, spot·exp((rate - yield)·maturity), is " + Words.roughly(forward)
                                + ". It must be from 1e-50 to 1e50: check the rate, the yield and the maturity, or change the unit of the prices.");
            }
        }
    }

    private static boolean isVolatility(double value) {
        return value >= 0 && value <= Limits.VOLATILITY;
    }

    private static boolean isRate(double value) {
        return Math.abs(value) <= Limits.RATE;
    }
}
