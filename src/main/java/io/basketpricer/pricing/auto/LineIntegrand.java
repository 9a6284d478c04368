package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.roots.Crossings;
import java.util.Arrays;

/**
 * A piece integrated along its line, as a function of the other factors. The flat conditions leave an interval of the
 * line, the curved ones leave parts of that, and on each part every leg gives a Black-Scholes term:
 * {@code ∫ exp(v·z)·φ(z) dz = exp(v²/2)·(Φ(b - v) - Φ(a - v))}.
 */
class LineIntegrand extends AbstractIntegrand {
    private static final Kernels KERNELS = Kernels.BEST;

    private final Legs legs;
    private final LineScores scores;
    private final double[][] across;
    private final double[] slopes;
    private final double horizon;
    private final double[] zeros;
    private final Crossings[] crossings;

    /** The random legs that pay something, and what the others pay. */
    private final int[] paid;

    private final double constant;

    /** By curved condition, how many rows of ends it has on this block. */
    private final int[] ends;

    /** By leg, y without the line. Once the ends are found, the leg's mean along the line takes its place. */
    private final double[][] rows;

    /** The interval that the flat conditions leave, and then its part within each curved condition in turn. */
    private final double[][] lower;

    private final double[][] upper;

    /** What the legs that do not move along the line pay together. */
    private final double[] level = new double[BLOCK];

    private final double[] first = new double[BLOCK];
    private final double[] second = new double[BLOCK];

    /** The integrals of the payoff times 1, z and z² along the line. */
    private final double[][] moments = Vectors.zeros(3, BLOCK);

    private final double[][] scoreRows;
    private int count;

    LineIntegrand(Legs legs, LineScores scores) {
        super(legs.factors() - 1, scores.outputs());
        this.legs = legs;
        this.scores = scores;
        across = legs.across();
        slopes = legs.slopes();
        horizon = Crossings.horizon(slopes);
        zeros = new double[legs.size()];
        crossings = Arrays.stream(legs.curved())
                .map(amounts ->
                        new Crossings(Vectors.signs(amounts), legs.sum(amounts).logMedians(), slopes))
                .toArray(Crossings[]::new);
        paid = Vectors.places(legs.size(), j -> legs.values()[j] != 0 && legs.deviations()[j] > 0);
        constant = Vectors.sum(Vectors.of(legs.size(), j -> legs.deviations()[j] > 0 ? 0 : legs.values()[j]));
        ends = new int[crossings.length];
        rows = Vectors.zeros(legs.size(), BLOCK);
        lower = Vectors.zeros(crossings.length + 1, BLOCK);
        upper = Vectors.zeros(crossings.length + 1, BLOCK);
        scoreRows = scores.newRows();
    }

    @Override
    public void accumulate(double[][] points, double[] weights, int count, double[] sums) {
        evaluate(points, count);
        add(weights, sums);
    }

    /** Evaluates a block of points, and keeps the values. */
    public void evaluate(double[][] points, int newCount) {
        count = newCount;
        KERNELS.transform(zeros, across, points, rows, Crossings.padded(count));
        applyBounds();
        for (int c = 0; c < crossings.length; c++) {
            ends[c] = crossings[c].find(rows, count, !legs.ramp());
        }
        findMeans();
        for (int k = 0; k <= scores.order(); k++) {
            Arrays.fill(moments[k], 0, count, 0);
        }
        addParts(0);
        scores.evaluate(points, count, scoreRows);
    }

    /** Adds the weighted outputs of the last block. */
    public void add(double[] weights, double[] sums) {
        scores.add(scoreRows, moments, weights, count, sums);
    }

    private void applyBounds() {
        double[] from = lower[0];
        double[] to = upper[0];
        Arrays.fill(from, 0, count, -horizon);
        Arrays.fill(to, 0, count, horizon);
        for (int j = 0; j < rows.length; j++) {
            double[] y = rows[j];
            double inverse = 1 / slopes[j];
            double start = slopes[j] < 0 ? legs.upper()[j] : legs.lower()[j];
            double end = slopes[j] < 0 ? legs.lower()[j] : legs.upper()[j];
            if (slopes[j] == 0) {
                for (int n = 0; legs.isBounded(j) && n < count; n++) {
                    to[n] = y[n] > start && y[n] <= end ? to[n] : -horizon;
                }
                continue;
            }
            for (int n = 0; Double.isFinite(start) && n < count; n++) {
                from[n] = Math.max(from[n], (start - y[n]) * inverse);
            }
            for (int n = 0; Double.isFinite(end) && n < count; n++) {
                to[n] = Math.min(to[n], (end - y[n]) * inverse);
            }
        }
        for (int n = 0; n < count; n++) {
            to[n] = Math.max(from[n], to[n]);
        }
    }

    private void findMeans() {
        Arrays.fill(level, 0, count, constant);
        for (int j : paid) {
            double[] row = rows[j];
            double drift = 0.5 * (slopes[j] * slopes[j] - legs.variance(j));
            for (int n = 0; n < count; n++) {
                row[n] += drift;
            }
            KERNELS.exp(row, row, count);
            Vectors.addTo(level, legs.values()[j], row, slopes[j] == 0 ? count : 0);
        }
    }

    /** Goes through the parts of the interval so far on which the curved conditions from this one on hold. */
    private void addParts(int c) {
        if (c == crossings.length) {
            addInterval(1, level, 0, lower[c], upper[c]);
            for (int j : paid) {
                if (slopes[j] != 0) {
                    addInterval(legs.values()[j], rows[j], slopes[j], lower[c], upper[c]);
                }
            }
            return;
        }
        for (int k = 0; k < ends[c]; k += 2) {
            double[] start = crossings[c].end(k);
            double[] end = k + 1 < ends[c] ? crossings[c].end(k + 1) : upper[c];
            for (int n = 0; n < count; n++) {
                lower[c + 1][n] = Math.max(lower[c][n], start[n]);
                upper[c + 1][n] = Math.max(lower[c + 1][n], Math.min(upper[c][n], end[n]));
            }
            addParts(c + 1);
        }
    }

    /** Adds {@code scale·factors·∫ z^k·φ(z - slope) dz} from start to end, to moment k. */
    private void addInterval(double scale, double[] factors, double slope, double[] start, double[] end) {
        for (int n = 0; n < count; n++) {
            first[n] = start[n] - slope;
            second[n] = end[n] - slope;
        }
        KERNELS.normalCdf(first, first, count);
        KERNELS.normalCdf(second, second, count);
        for (int n = 0; n < count; n++) {
            first[n] = scale * factors[n] * (second[n] - first[n]);
            moments[0][n] += first[n];
        }
        if (scores.order() > 0) {
            Vectors.addTo(moments[1], slope, first, count);
            Vectors.addTo(moments[2], 1 + slope * slope, first, count);
            addEnd(scale, factors, slope, start);
            addEnd(-scale, factors, slope, end);
        }
    }

    private void addEnd(double scale, double[] factors, double slope, double[] end) {
        Kernels.relativeDensity(end, slope, first, count);
        for (int n = 0; n < count; n++) {
            double density = scale * factors[n] * Normal.PEAK * first[n];
            moments[1][n] += density;
            moments[2][n] += (end[n] + slope) * density;
        }
    }
}
