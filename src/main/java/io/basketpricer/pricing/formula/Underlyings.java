package io.basketpricer.pricing.formula;

import io.basketpricer.market.Correlation;
import io.basketpricer.market.Market;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.option.FormulaOption;
import io.basketpricer.pricing.core.Sensitivities;
import io.basketpricer.pricing.core.Stencil;
import io.basketpricer.pricing.core.Wanted;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A formula and its market, cut down to the assets that the formula names. The others would only add dimensions.
 *
 * @param places for each asset of the whole market, its place in this one; negative if it has none
 */
record Underlyings(Market market, FormulaOption option, int[] places) {
    private static final Estimate ZERO = new Estimate(0, 0);

    /** A formula that names no asset keeps the first, since a market needs one. */
    static Underlyings of(Market whole, FormulaOption option) {
        int[] used = option.formula().assetsUsed();
        int[] places = IntStream.range(0, whole.assets())
                .map(i -> Arrays.binarySearch(used, i))
                .toArray();
        if (used.length == whole.assets()) {
            return new Underlyings(whole, option, places);
        }
        int[] kept = used.length == 0 ? new int[] {0} : used;
        double[][] correlations = Arrays.stream(kept)
                .mapToObj(i -> pick(kept, j -> whole.correlation().get(i, j)))
                .toArray(double[][]::new);
        var market = new Market(
                pick(kept, whole::spot),
                pick(kept, whole::volatility),
                pick(kept, whole::dividendYield),
                whole.rate(),
                Correlation.of(correlations));
        return new Underlyings(market, new FormulaOption(option.formula().onAssetsUsed(), option.maturity()), places);
    }

    /** The same wishes in this market's terms. Moving an asset that is left out changes nothing. */
    Wanted narrow(Wanted wanted) {
        List<Stencil> stencils = wanted.stencils().stream()
                .map(stencil ->
                        new Stencil(stencil.terms().stream().map(this::narrow).toList()))
                .toList();
        return new Wanted(wanted.order(), stencils, wanted.mesh());
    }

    /** Derivatives by the whole market's spots. */
    Sensitivities widen(Sensitivities found) {
        Estimate[][] gamma = found.gamma();
        Sensitivities.Sums sums = found.sums();
        return new Sensitivities(
                widen(found.delta()),
                gamma == null
                        ? null
                        : Arrays.stream(places)
                                .mapToObj(place -> place < 0 ? zeros() : widen(gamma[place]))
                                .toArray(Estimate[][]::new),
                sums == null ? null : new Sensitivities.Sums(sums.borrowed(), widen(sums.convexity())));
    }

    private Stencil.Term narrow(Stencil.Term term) {
        return new Stencil.Term(
                term.weight(),
                term.moves().stream()
                        .filter(move -> places[move.asset()] >= 0)
                        .map(move -> new Stencil.Move(places[move.asset()], move.factor()))
                        .toList());
    }

    private Estimate[] widen(Estimate[] row) {
        return Arrays.stream(places)
                .mapToObj(place -> place < 0 ? ZERO : row[place])
                .toArray(Estimate[]::new);
    }

    private Estimate[] zeros() {
        return Arrays.stream(places).mapToObj(place -> ZERO).toArray(Estimate[]::new);
    }

    private static double[] pick(int[] assets, IntToDoubleFunction property) {
        return Arrays.stream(assets).mapToDouble(property).toArray();
    }
}
