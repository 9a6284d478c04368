package io.basketpricer.pricing.core;

import io.basketpricer.market.Market;
import io.basketpricer.option.Option;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing to price, and how.
 *
 * @param tolerance absolute, in the price's units; null for the default
 */
public record Task(
        Market market,
        Option option,
        Method method,
        @Nullable Double tolerance,
        Set<Greek> greeks,
        DeltaMethod deltaMethod,
        Set<Diagnostic> diagnostics) {
    public Task {
        greeks = Set.copyOf(greeks);
        diagnostics = Set.copyOf(diagnostics);
    }

    /** The price alone. */
    public static Task price(Market market, Option option, Method method, @Nullable Double tolerance) {
        return new Task(market, option, method, tolerance, Set.of(), new DeltaMethod.Auto(), Set.of());
    }

    public Task withGreeks(Set<Greek> newGreeks, DeltaMethod newDeltaMethod) {
        return new Task(market, option, method, tolerance, newGreeks, newDeltaMethod, diagnostics);
    }
}
