package io.basketpricer.numerics.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.basketpricer.numerics.Supervisor;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianRuleTest {
    /** The intervals shrink from wide to narrow. From three dimensions up they are cached, here one at a time. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void weighsEachNodeByTheDensity(int d) {
        var rules = new RulePair(table(d, 2), table(d, 3));
        var rule = new GaussianRule(rules, 0);
        Box box = Box.cube(d, 4);
        for (int halving = 0; halving < 12 * d; halving++) {
            box = box.half(halving % d, halving % 7 < 4 ? 1 : -1);
            double[] values = new double[RulePair.BLOCK];
            Arrays.fill(values, 1);

            rule.begin(box);
            rule.add(0, values);

            for (int n = 0; n < rules.count(0); n++) {
                double squares = 0;
                for (int k = 0; k < d; k++) {
                    squares += Math.pow(box.centre(k) + box.halfWidth(k) * rules.nodes(0)[k][n], 2);
                }
                assertThat(values[n]).isCloseTo(Math.exp(-squares / 2), withinPercentage(3e-12));
            }
        }
    }

    private static WeightTable table(int d, int q) {
        return WeightTables.inMemory().get(new RuleSpec(d, q, 3), Supervisor.NONE);
    }
}
