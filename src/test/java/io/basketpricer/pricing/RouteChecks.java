package io.basketpricer.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.option.Right;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** What the tests of {@code auto}'s routes for minima, maxima and digital baskets share. */
public final class RouteChecks {
    /** The rate of {@link #market}. */
    public static final double RATE = 0.03;

    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());
    private static final Method AUTO = new Method.Auto(Method.DEFAULT_SEED);

    private RouteChecks() {}

    public static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    /** Spots of 100, and no dividends. */
    public static Market market(Correlation correlation, double... volatilities) {
        int assets = volatilities.length;
        return new Market(filled(assets, 100), volatilities, new double[assets], RATE, correlation);
    }

    /** Volatilities from 20% to 40%, and correlations that fade with distance, which no few factors explain. */
    public static Market chain(int assets) {
        double[][] matrix = new double[assets][assets];
        double[] volatilities = new double[assets];
        for (int i = 0; i < assets; i++) {
            volatilities[i] = 0.2 + 0.2 * i / assets;
            for (int j = 0; j < assets; j++) {
                matrix[i][j] = 0.3 + 0.7 * Math.pow(0.3, Math.abs(i - j));
            }
        }
        return market(Correlation.of(matrix), volatilities);
    }

    /** Black's formula, not discounted. */
    public static double black(Right right, double forward, double strike, double deviation) {
        double upper = Math.log(forward / strike) / deviation + deviation / 2;
        int sign = right.sign();
        return sign * (forward * Normal.cdf(sign * upper) - strike * Normal.cdf(sign * (upper - deviation)));
    }

    /** By {@code auto}, which must meet the tolerance; null is the default one. */
    public static Valuation value(Market market, Option option, Double tolerance) {
        Outcome outcome = PRICER.price(Task.price(market, option, AUTO, tolerance));
        assertThat(outcome.converged()).as("converged").isTrue();
        return outcome.valuation();
    }

    public static Estimate exact(Market market, Option option) {
        return value(market, option, 1e-9).price();
    }

    /** Delta and Gamma. */
    public static Greeks greeks(Market market, Option option, Double tolerance) {
        return PRICER.price(Task.price(market, option, AUTO, tolerance)
                        .withGreeks(Set.of(Greek.DELTA, Greek.GAMMA), new DeltaMethod.Auto()))
                .greeks();
    }

    public static void assertAgree(Estimate found, Estimate other) {
        assertThat(found.value()).isCloseTo(other.value(), within(found.error() + other.error()));
    }

    public static void assertAgree(Estimate found, double truth) {
        assertAgree(found, new Estimate(truth, 1e-13 * (1 + Math.abs(truth))));
    }

    public static void assertAgree(Sensitivities found, Sensitivities other) {
        for (int i = 0; i < found.delta().length; i++) {
            assertAgree(found.delta()[i], other.delta()[i]);
            for (int j = 0; j <= i; j++) {
                assertAgree(found.gamma()[i][j], other.gamma()[i][j]);
            }
        }
    }

    /** GRS sees only payoff values, so it shares nothing with the routes. */
    public static void assertAgreesWithGrs(RandomRequests.Drawn drawn) {
        var grs = new Method.Adaptive(Method.Splitting.GRS, 8, 12, 3, null, 3000, 1, Method.DEFAULT_SEED);
        Estimate other = PRICER.price(Task.price(drawn.market(), drawn.option(), grs, null))
                .valuation()
                .price();
        assertThat(other.error()).isLessThan(0.01 * drawn.notional());
        assertAgree(value(drawn.market(), drawn.option(), 1e-7).price(), other);
    }

    /** Delta against differences of prices, and Gamma against differences of Delta. */
    public static void assertGreeksMatchDifferences(Market market, Option option) {
        Greeks greeks = greeks(market, option, 1e-9);
        double step = 0.002;
        for (int i = 0; i < market.assets(); i++) {
            Market up = moved(market, i, step);
            Market down = moved(market, i, -step);
            double slope = (exact(up, option).value() - exact(down, option).value()) / (2 * step);
            assertThat(greeks.delta()[i].value()).isCloseTo(slope, within(1e-6));
            Estimate[] above = greeks(up, option, 1e-9).delta();
            Estimate[] below = greeks(down, option, 1e-9).delta();
            for (int j = 0; j < market.assets(); j++) {
                assertThat(greeks.gamma()[i][j].value())
                        .isCloseTo((above[j].value() - below[j].value()) / (2 * step), within(1e-6));
            }
        }
    }

    /** Asks for more than can be had by the given look at the clock. The answer must say so, and still hold. */
    public static void assertStopsInTime(Market market, Option option, int looks, Estimate truth) {
        var count = new AtomicInteger();
        Task task = Task.price(market, option, AUTO, 1e-9);
        Valuation late = PRICER.price(task, () -> count.incrementAndGet() > looks, progress -> {})
                .valuation();
        assertThat(late.warnings()).extracting(Warning::code).contains("time-limit", "not-converged");
        assertThat(late.evaluations()).isLessThan(20_000L * (looks + 2));
        assertAgree(late.price(), truth);

        count.set(0);
        Supervisor cancelling = () -> {
            if (count.incrementAndGet() > looks) {
                throw new CancellationException();
            }
            return false;
        };
        assertThatThrownBy(() -> PRICER.price(task, cancelling, progress -> {}))
                .isInstanceOf(CancellationException.class);
    }

    private static Market moved(Market market, int asset, double step) {
        double[] spots = market.spots();
        spots[asset] += step;
        return market.withSpots(spots);
    }
}
