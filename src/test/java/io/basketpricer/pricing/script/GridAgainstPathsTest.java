package io.basketpricer.pricing.script;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.contract.Translations;
import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.Product;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.script.RandomScript;
import io.basketpricer.option.script.RandomScript.Feature;
import io.basketpricer.pricing.Trade;
import io.basketpricer.pricing.core.CashFlow;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.greeks.TradeEngine.Result;
import io.basketpricer.pricing.sampling.Points;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Random notes on a grid and on Sobol's paths, which share the compiled events and nothing of the integration. */
class GridAgainstPathsTest {
    private static final List<Feature> FOR_GRIDS = List.of(
            Feature.MEMORY_COUPON,
            Feature.AUTOCALL,
            Feature.STEP_DOWN,
            Feature.KNOCK_IN,
            Feature.KNOCK_OUT,
            Feature.RANGE_ACCRUAL,
            Feature.CONTINUOUS_KNOCK_IN,
            Feature.CONTINUOUS_KNOCK_OUT);

    @Test
    void pricesAndCashFlowsAgree() {
        assertThat(IntStream.range(0, 16).filter(seed -> compare(seed, 2, 0, 1 << 13)))
                .hasSizeGreaterThan(9);
    }

    @Test
    void deltaAndRhoAgree() {
        assertThat(IntStream.range(16, 20).filter(seed -> compare(seed, 2, 1, 1 << 12)))
                .isNotEmpty();
    }

    @Tag("slow")
    @Test
    void soDoManyMoreOnUpToThreeAssets() {
        int first = Integer.getInteger("sweep.seed", 1) * 1000;
        assertThat(IntStream.range(first, first + 64).filter(seed -> compare(seed, 3, seed % 8 == 1 ? 2 : 0, 1 << 17)))
                .hasSizeGreaterThan(32);
    }

    /** False if the note does not fit a grid. */
    private static boolean compare(int seed, int mostAssets, int order, int paths) {
        int kinds = FOR_GRIDS.size();
        List<Feature> features = List.of(FOR_GRIDS.get(seed % kinds), FOR_GRIDS.get(seed / kinds % kinds));
        JsonNode request = RandomScript.draw(seed, 1 + seed / 3 % mostAssets, features);
        Trade trade = Translations.translate(request.toString()).trade();
        var script = ResolvedScript.of(trade.model(), (Product.Script) trade.product());
        var steps = TimeSteps.of(script, script.law());
        var budget = Budget.until(500.0 / paths + 0.002);
        GridRoute grid = script.law().dates() < 2 ? null : GridRoute.of(steps, budget);
        Valuation onGrid = grid == null ? null : grid.price();
        if (onGrid == null) {
            return false;
        }
        var ofPaths = new ScriptGreeks(steps, order);
        Result onPaths =
                ofPaths.with(new PathRoute(steps, new Points(true, seed), paths, budget).value(ofPaths), budget);

        assertAgree(onGrid.price(), onPaths.valuation().price(), "the price of " + request);
        List<CashFlow> flows = onPaths.valuation().cashFlows();
        for (int p = 0; p < flows.size(); p++) {
            assertAgree(onGrid.cashFlows().get(p).presentValue(), flows.get(p).presentValue(), "a flow of " + request);
        }
        var ofGrid = new ScriptGreeks(steps, order);
        if (order > 0) {
            grid.findGreeks(ofGrid);
        }
        List<Estimate> greeks = ofGrid.with(onGrid, budget).greeks();
        for (int s = 1; s < greeks.size(); s++) {
            assertAgree(greeks.get(s), onPaths.greeks().get(s), "Greek " + s + " of " + request);
        }
        return true;
    }

    private static void assertAgree(Estimate one, Estimate other, String label) {
        assertThat(Math.abs(one.value() - other.value()))
                .as("%s and %s: %s", one, other, label)
                .isLessThanOrEqualTo(one.error() + other.error());
    }
}
