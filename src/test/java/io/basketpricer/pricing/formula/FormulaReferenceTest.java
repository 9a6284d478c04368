package io.basketpricer.pricing.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.basketpricer.ReferenceCase;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas against reference-prices.json: its own, and its built-in options written as formulas. */
class FormulaReferenceTest {
    static Stream<ReferenceCase> formulas() {
        return ReferenceCase.inGroups("formula");
    }

    static Stream<ReferenceCase> builtIns() {
        return ReferenceCase.all().filter(reference -> !reference.type().equals("formula"));
    }

    static Stream<ReferenceCase> papersUpToFourAssets() {
        return ReferenceCase.inGroups("paper").filter(reference -> reference.assets() <= 4);
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void convergesByDefault(ReferenceCase reference) {
        Outcome outcome = Desk.price(reference.market(), reference.option());
        assertThat(outcome.converged()).isTrue();
        assertThat(outcome.valuation().warnings()).isEmpty();
        assertCovers(outcome, reference);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geometric-basket-3", "capped-basket", "middle-of-three"})
    void convergesToFiveDecimals(String id) {
        var reference = ReferenceCase.named(id);
        Outcome outcome = Desk.price(reference.market(), reference.option(), 1e-5);
        assertThat(outcome.converged()).isTrue();
        assertCovers(outcome, reference);
    }

    /** The digitals are those whose region the nodes of a cell miss. */
    @ParameterizedTest
    @ValueSource(strings = {"table1-call-100", "table3-call-90", "ex3", "ex8", "ex10", "ex12", "sliver-digital"})
    void grsPricesThePapersOptionsAsFormulas(String id) {
        grsPricesEveryPaperCaseAsAFormula(ReferenceCase.named(id));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("papersUpToFourAssets")
    void grsPricesEveryPaperCaseAsAFormula(ReferenceCase reference) {
        Method grs = Method.Adaptive.defaults(Method.Splitting.GRS, Method.DEFAULT_SEED);
        Outcome outcome =
                Desk.PRICER.price(Task.price(reference.market(), Transcription.of(reference.option()), grs, null));
        assertCovers(outcome, reference);
        // An estimate as large as the price would cover a region that was missed.
        assertThat(outcome.valuation().price().error()).isLessThan(0.5 * reference.price());
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("builtIns")
    void autoPricesEveryBuiltInCaseAsAFormula(ReferenceCase reference) {
        assertCovers(
                Desk.priceWithin(
                        20_000_000 / reference.assets(), reference.market(), Transcription.of(reference.option())),
                reference);
    }

    private static void assertCovers(Outcome outcome, ReferenceCase reference) {
        Desk.assertCovers(outcome.valuation().price(), reference.price(), reference.accuracy());
    }
}
