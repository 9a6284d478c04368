package io.basketpricer.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.numerics.Normal;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormalDrawsTest {
    private static final int ROW = 1000;
    private static final int DRAWS = 30_000_000;

    /** Bins of a sixteenth of a deviation, out to 4.5 and so well into the ziggurat's tail; the last are open. */
    private static final int PER_DEVIATION = 16;

    private static final int BINS = 9 * PER_DEVIATION;

    private static double edge(int bin) {
        return bin == 0 ? -40 : bin == BINS ? 40 : (bin - BINS / 2.0) / PER_DEVIATION;
    }

    @Test
    void theTopLayerEndsAtThePeakWithTheAreaOfTheBottomOne() {
        double[] edges = NormalDraws.EDGES;
        double top = edges[edges.length - 2];
        double bottomArea = edges[1] * Normal.density(edges[1]) + Normal.cdf(-edges[1]);

        assertThat(top * (Normal.PEAK - Normal.density(top)) / bottomArea).isCloseTo(1, within(1e-9));
    }

    @Test
    void theDrawsAreNormalIntoBothTailsAndUncorrelated() {
        var draws = new NormalDraws(new SplittableRandom(1));
        double[][] points = new double[2][ROW];
        long[] counts = new long[BINS];
        double squares = 0;
        double acrossRows = 0;
        double alongRows = 0;
        for (int done = 0; done < DRAWS; done += ROW) {
            draws.next(points, ROW);
            for (int n = 0; n < ROW; n++) {
                double x = points[0][n];
                counts[Math.max(0, Math.min(BINS - 1, (int) (x * PER_DEVIATION + BINS / 2.0)))]++;
                squares += x * x;
                acrossRows += x * points[1][n];
                alongRows += x * points[0][(n + 1) % ROW];
            }
        }
        double[] scores = IntStream.range(0, BINS)
                .mapToDouble(bin -> {
                    double expected = DRAWS * Normal.between(edge(bin), edge(bin + 1));
                    return (counts[bin] - expected) / Math.sqrt(expected);
                })
                .toArray();
        assertThat(IntStream.range(0, BINS)
                        .mapToDouble(bin -> scores[bin] * scores[bin])
                        .sum())
                .as("chi-squared")
                .isCloseTo(BINS - 1, within(4 * Math.sqrt(2.0 * BINS)));
        assertThat(scores).containsExactly(new double[BINS], within(4.5));
        double noise = 4 / Math.sqrt(DRAWS);
        assertThat(squares / DRAWS).isCloseTo(1, within(Math.sqrt(2) * noise));
        assertThat(acrossRows / DRAWS).isCloseTo(0, within(noise));
        assertThat(alongRows / DRAWS).isCloseTo(0, within(noise));
    }
}
