package io.basketpricer.pricing.greeks;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.option.Option;
import io.basketpricer.pricing.Pricer;
import io.basketpricer.pricing.RandomRequests;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Greeks;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every Greek by every named method and way to Delta, against that of {@code auto}. */
class GreekSweepTest {
    private static final Pricer PRICER = new Pricer(WeightTables.inMemory());
    private static final DeltaMethod OWN = new DeltaMethod.Auto();
    private static final DeltaMethod CHEBYSHEV = new DeltaMethod.Chebyshev(3, null);
    private static final DeltaMethod DIFFERENCES = new DeltaMethod.FiniteDifference(20_000);

    private int compared;
    private final List<String> outside = new ArrayList<>();
    private final List<String> farOutside = new ArrayList<>();

    static Stream<ReferenceCase> edgesAndFormulas() {
        return Stream.concat(
                ReferenceCase.inGroups("edge"),
                Stream.of("capped-basket", "knock-in-note").map(ReferenceCase::named));
    }

    @ParameterizedTest
    @MethodSource("edgesAndFormulas")
    void onAReferenceCaseTheMethodsAgreeWithinTheirEstimates(ReferenceCase reference) {
        compare(reference.id(), reference.market(), reference.option(), 1);
        assertThat(outside).isEmpty();
    }

    @Test
    void onRandomRequestsTheMethodsAgreeWithinTheirEstimates() {
        sweep(48);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"geometric-basket-3", "worst-of-coupon", "middle-of-three"})
    void andOnTheOtherFormulas(String id) {
        onAReferenceCaseTheMethodsAgreeWithinTheirEstimates(ReferenceCase.named(id));
    }

    @Tag("slow")
    @Test
    void andOnManyMore() {
        sweep(720);
    }

    private void sweep(int requests) {
        for (int seed = 0; seed < requests; seed++) {
            var drawn = RandomRequests.draw(RandomRequests.Type.values()[seed % 4], 1 + seed / 4 % 3, seed);
            compare("seed " + seed, drawn.market(), drawn.option(), seed);
        }
        System.out.printf("%d Greeks compared, %d outside their estimates%n", compared, outside.size());
        assertThat(farOutside).isEmpty();
        assertThat(outside).hasSizeLessThanOrEqualTo(compared / 1000);
    }

    private void compare(String name, Market market, Option option, long seed) {
        List<Estimate> expected = greeks(name, market, option, new Method.Auto(seed), OWN);
        List<Method> methods = List.of(
                new Method.MonteCarlo(20_000L, seed),
                new Method.ControlVariate(1, 20_000L, seed),
                new Method.Adaptive(Method.Splitting.GRS, 8, 12, 3, null, 400, 1, seed),
                new Method.Adaptive(Method.Splitting.FAS, 8, 12, 3, null, 200, 1, seed));
        List<DeltaMethod> ways = List.of(OWN, CHEBYSHEV, OWN, DIFFERENCES);
        for (int m = 0; m < methods.size(); m++) {
            DeltaMethod way = ways.get((int) ((m + seed / 12) % ways.size()));
            List<Estimate> found = greeks(name, market, option, methods.get(m), way);
            for (int k = 0; k < found.size(); k++) {
                compare(name + ", " + methods.get(m) + ", " + way + ", entry " + k, found.get(k), expected.get(k));
            }
        }
    }

    private void compare(String name, Estimate found, Estimate expected) {
        assertThat(found.finite()).as(name).isEqualTo(expected.finite());
        double gap = Math.abs(found.value() - expected.value());
        double allowed = found.error() + expected.error();
        compared++;
        if (gap > allowed) {
            outside.add(name + ": " + found + " against " + expected);
        }
        if (gap > 10 * allowed) {
            farOutside.add(name);
        }
    }

    /** All entries in one list. One that is missing must be one that does not exist, and come with its warning. */
    private static List<Estimate> greeks(String name, Market market, Option option, Method method, DeltaMethod way) {
        Outcome outcome =
                PRICER.price(Task.price(market, option, method, null).withGreeks(EnumSet.allOf(Greek.class), way));
        Greeks greeks = outcome.greeks();
        List<Estimate> entries = new ArrayList<>(List.of(greeks.delta()));
        Arrays.stream(greeks.gamma()).map(List::of).forEach(entries::addAll);
        entries.addAll(List.of(greeks.vega()));
        entries.addAll(List.of(greeks.theta(), greeks.rho()));
        Arrays.stream(greeks.correlation()).map(List::of).forEach(entries::addAll);
        assertThat(outcome.valuation().warnings().stream().map(Warning::code).filter(code -> code.startsWith("greek")))
                .as("%s, %s", name, method)
                .isEqualTo(entries.stream().allMatch(Estimate::finite) ? List.of() : List.of("greek-undefined"));
        return entries;
    }
}
