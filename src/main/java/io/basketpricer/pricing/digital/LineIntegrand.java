package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The payoff of a {@link Region}, integrated along its line, as a function of the other factors. The barriers leave an
 * interval of the line, the strike leaves parts of that, and on each part every asset gives a Black-Scholes term.
 */
final class LineIntegrand implements Integrand {
    private static final Kernels KERNELS = Kernels.BEST;

    private final Region region;
    private final int order;
    private final @Nullable Scores scores;
    private final double[][] across;
    private final double[] slopes;

    /** The assets that count in the basket and move along the line. */
    private final int[] moving;

    private final Crossings crossings;
    private final double[] zeros;
    private final double[] terms;
    private final double[][] prices;
    private final List<double[]> ends = new ArrayList<>();
    private final double[] lower = new double[BLOCK];
    private final double[] upper = new double[BLOCK];
    private final double[] level = new double[BLOCK];
    private final double[] shifted = new double[BLOCK];
    private final double[] function = new double[BLOCK];

    /** The integrals of the payoff times 1, z and z² along the line. */
    private final double[][] moments = new double[3][BLOCK];

    private int count;

    /** An order above 0 needs as many factors as assets. */
    LineIntegrand(Region region, int order) {
        this.region = region;
        this.order = order;
        scores = order > 0 ? new Scores(region, order) : null;
        across = region.acrossLine();
        slopes = Arrays.stream(region.loadings())
                .mapToDouble(row -> row[row.length - 1])
                .toArray();
        moving = IntStream.range(0, region.assets())
                .filter(i -> slopes[i] != 0 && region.amounts()[i] != 0)
                .toArray();
        crossings = new Crossings(
                Arrays.stream(moving).mapToDouble(i -> region.amounts()[i]).toArray(),
                Arrays.stream(moving).mapToDouble(i -> slopes[i]).toArray());
        zeros = new double[region.assets()];
        terms = new double[moving.length];
        prices = new double[region.assets()][BLOCK];
    }

    @Override
    public int dimensions() {
        return region.factors() - 1;
    }

    @Override
    public int outputs() {
        return SpotDerivatives.count(region.assets(), order);
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        evaluate(points, count);
        add(weights, sums);
    }

    /** Evaluates a block of points, and keeps the values. */
    void evaluate(double[][] points, int newCount) {
        count = newCount;
        KERNELS.transform(zeros, across, points, prices, count);
        applyBarriers();
        Arrays.fill(level, 0, count, region.strike());
        for (int i = 0; i < prices.length; i++) {
            double[] row = prices[i];
            KERNELS.exp(row, row, count);
            double amount = slopes[i] == 0 ? region.amounts()[i] : 0;
            for (int n = 0; amount != 0 && n < count; n++) {
                level[n] -= amount * row[n];
            }
        }
        for (int k = 0; k <= order; k++) {
            Arrays.fill(moments[k], 0, count, 0);
        }
        int used = findEnds();
        for (int k = 0; k < used; k += 2) {
            addInterval(-1, level, 0, ends.get(k), ends.get(k + 1));
            for (int i : moving) {
                double mean = region.amounts()[i] * Math.exp(0.5 * slopes[i] * slopes[i]);
                addInterval(mean, prices[i], slopes[i], ends.get(k), ends.get(k + 1));
            }
        }
        if (scores != null) {
            scores.evaluate(points, count);
        }
    }

    /** Adds the weighted outputs of the last block. */
    void add(double[] weights, double[] sums) {
        sums[0] += KERNELS.dot(moments[0], weights, count);
        if (scores != null) {
            scores.add(moments, weights, count, sums);
        }
    }

    private void applyBarriers() {
        double lowest = 0;
        double highest = 0;
        for (double slope : slopes) {
            lowest = Math.min(lowest, slope);
            highest = Math.max(highest, slope);
        }
        Arrays.fill(lower, 0, count, lowest - Region.FAR);
        Arrays.fill(upper, 0, count, highest + Region.FAR);
        for (int i = 0; i < prices.length; i++) {
            double[] logs = prices[i];
            double barrier = region.barriers()[i];
            double inverse = 1 / slopes[i];
            if (slopes[i] > 0) {
                for (int n = 0; n < count; n++) {
                    upper[n] = Math.min(upper[n], (barrier - logs[n]) * inverse);
                }
            } else if (slopes[i] < 0) {
                for (int n = 0; n < count; n++) {
                    lower[n] = Math.max(lower[n], (barrier - logs[n]) * inverse);
                }
            } else {
                for (int n = 0; n < count; n++) {
                    upper[n] = logs[n] > barrier ? Double.NEGATIVE_INFINITY : upper[n];
                }
            }
        }
    }

    /** Fills as many rows of ends as the busiest point needs. The other points get empty intervals. */
    private int findEnds() {
        int used = 0;
        for (int n = 0; n < count; n++) {
            if (!(lower[n] < upper[n])) {
                continue;
            }
            for (int j = 0; j < moving.length; j++) {
                terms[j] = region.amounts()[moving[j]] * prices[moving[j]][n];
            }
            int found = crossings.find(terms, level[n], lower[n], upper[n]);
            for (; used < found; used++) {
                if (used == ends.size()) {
                    ends.add(new double[BLOCK]);
                }
                Arrays.fill(ends.get(used), 0, count, 0);
            }
            for (int k = 0; k < found; k++) {
                ends.get(k)[n] = crossings.end(k);
            }
        }
        return used;
    }

    /** Adds {@code scale·factors·∫ z^k·φ(z - slope) dz} from start to end, to moment k. */
    private void addInterval(double scale, double[] factors, double slope, double[] start, double[] end) {
        shift(end, slope);
        KERNELS.normalCdf(shifted, function, count);
        shift(start, slope);
        KERNELS.normalCdf(shifted, shifted, count);
        for (int n = 0; n < count; n++) {
            function[n] = scale * factors[n] * (function[n] - shifted[n]);
            moments[0][n] += function[n];
        }
        if (order > 0) {
            for (int n = 0; n < count; n++) {
                moments[1][n] += slope * function[n];
                moments[2][n] += (1 + slope * slope) * function[n];
            }
            addEdge(scale, factors, slope, start);
            addEdge(-scale, factors, slope, end);
        }
    }

    private void addEdge(double scale, double[] factors, double slope, double[] edge) {
        for (int n = 0; n < count; n++) {
            shifted[n] = -0.5 * (edge[n] - slope) * (edge[n] - slope);
        }
        KERNELS.exp(shifted, shifted, count);
        for (int n = 0; n < count; n++) {
            double density = scale * factors[n] * Normal.PEAK * shifted[n];
            moments[1][n] += density;
            moments[2][n] += (edge[n] + slope) * density;
        }
    }

    private void shift(double[] edge, double slope) {
        for (int n = 0; n < count; n++) {
            shifted[n] = edge[n] - slope;
        }
    }
}
