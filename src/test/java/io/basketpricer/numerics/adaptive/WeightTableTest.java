package io.basketpricer.numerics.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Supervisor;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightTableTest {
    @ParameterizedTest
    @CsvSource({"2, 95, 133, 403", "3, 360, 528, 1592", "4, 1193, 1821, 5479", "5, 3642, 5762, 17318"})
    void hasThePapersCounts(int d, int coarsePolynomials, int finePolynomials, int fineNodes) {
        var fine = new RuleSpec(d, 24, 3);

        assertThat(new RuleSpec(d, 18, 3).polynomials()).isEqualTo(coarsePolynomials);
        assertThat(fine.polynomials()).isEqualTo(finePolynomials);
        assertThat(new DenseFit(fine).polynomials()).isEqualTo(finePolynomials);
        assertThat(Nodes.of(fine)).hasDimensions(d, fineNodes);
    }

    @Test
    void startsWithTheCornersAndGoesOnWithHaltonPoints() {
        double[][] nodes = Nodes.of(new RuleSpec(2, 24, 3));

        assertThat(Arrays.copyOf(nodes[0], 6))
                .containsExactly(new double[] {1, -1, 1, -1, 0, Math.sqrt(0.5)}, within(1e-15));
        assertThat(Arrays.copyOf(nodes[1], 6)).containsExactly(new double[] {1, 1, -1, -1, 0.5, -0.5}, within(1e-15));
    }

    @Test
    void hasTheNodesOfALowerLevelAsAPrefix() {
        double[][] coarse = Nodes.of(new RuleSpec(3, 18, 3));
        double[][] fine = Nodes.of(new RuleSpec(3, 24, 3));

        for (int k = 0; k < 3; k++) {
            assertThat(fine[k]).startsWith(coarse[k]);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 18, 3",
        "1, 24, 3",
        "2, 18, 3",
        "2, 24, 3",
        "3, 18, 3",
        "3, 24, 3",
        "4, 18, 3",
        "4, 24, 3",
        "5, 8, 3",
        "5, 12, 3",
        "1, 1, 1",
        "5, 1, 2",
        "1, 200, 2",
        "2, 24, 1",
        "3, 12, 1",
        "3, 24, 2",
        "2, 24, 40",
        "2, 100, 3"
    })
    void integratesItsOwnBasis(int d, int q, int alpha) {
        var spec = new RuleSpec(d, q, alpha);
        WeightTable table = WeightTables.inMemory().get(spec, Supervisor.NONE);

        assertThat(new DenseFit(spec).worstError(table.weights())).isLessThan(1e-12);
    }

    /** Many weights integrate the basis; the least-squares ones are the shortest of them. */
    @ParameterizedTest
    @CsvSource({"1, 24, 3", "2, 24, 3", "3, 12, 3", "4, 4, 5", "5, 2, 2"})
    void solvesTheNormalEquations(int d, int q, int alpha) {
        var spec = new RuleSpec(d, q, alpha);
        double[][] expected = new DenseFit(spec).weights();

        double[][] weights = WeightTable.build(spec, Supervisor.NONE).weights();

        assertThat(weights).hasDimensions(d + 2, spec.nodes());
        for (int f = 0; f < expected.length; f++) {
            assertThat(weights[f]).containsExactly(expected[f], within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"3", "1"})
    void stopsWhenTheTimeIsUp(int alpha) {
        assertThatThrownBy(() -> WeightTable.build(new RuleSpec(3, 24, alpha), () -> true))
                .isInstanceOf(TableNotReadyException.class)
                .hasMessageContaining("d = 3, q = 24");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"4, 18, 40", "4, 24, 40", "5, 24, 3"})
    void buildsTheLargestTablesInOneGigabyte(int d, int q, int alpha) {
        var spec = new RuleSpec(d, q, alpha);
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1L << 30);

        WeightTable table = WeightTable.build(spec, Supervisor.NONE);

        assertThat(new DenseFit(spec).worstError(table.weights())).isLessThan(1e-12);
    }
}
