package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.numerics.sparse.SegmentedIntegrand;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;

/**
 * {@link LineIntegrand}, tuned for the positive part of a plain basket. Given the other factors, leg i is
 * {@code ±c_i·exp(v_i·z - v_i²/2)}, and a root r at which the legs' sum turns positive adds {@code Σ ±c_i·Φ(v_i - r)}.
 * A root at which it turns negative takes as much away.
 *
 * <p>Its derivatives need no density. {@code S_i·delta_i} is leg i's own term of the value. {@code S_i·S_j·gamma_ij} is
 * the product of the two legs at the root, times φ(r), over the sum's slope there. With Gamma comes each
 * {@code σ_i·vega_i}, differentiated under the integral: it stays bounded where two roots meet and Gamma's terms do not.
 */
final class BasketIntegrand implements SegmentedIntegrand {
    private final CrossingKernels kernels = CrossingKernels.create();
    private final Crossings crossings;
    private final int assets;
    private final int order;
    private final double[][] across;
    private final double[] slopes;
    private final double[] signs;

    /** The legs are in units of this, so that their products stay in range. */
    private final double gross;

    /** By leg, at y = 0: the logarithms of its median and of its mean along the line. */
    private final double[] logMedians;

    private final double[] logMeans;
    private final double[] zeros;
    private final double[] minusOnes;

    /** By leg, y without the line; and rows of zeros. */
    private final double[][] rows;

    private final double[][] zeroRows;
    private double[] weights = new double[0];
    private double[] first = weights;
    private double[] second = weights;
    private double[] values = weights;

    /** Of the block in hand: its padded length, and its segments. */
    private int count;

    private int[] ends = new int[0];
    private double[][] sums = new double[0][];
    private int segments;

    BasketIntegrand(Legs legs, int assets, int order) {
        this.assets = assets;
        this.order = order;
        across = legs.across();
        slopes = legs.slopes();
        signs = Vectors.signs(legs.values());

        gross = legs.gross();
        logMedians = legs.logMedians(legs.values());
        crossings = new Crossings(signs, logMedians, slopes, Crossings.horizon(slopes));
        logMeans = new double[slopes.length];
        Arrays.setAll(logMeans, j -> logMedians[j] + 0.5 * slopes[j] * slopes[j]);
        zeros = new double[slopes.length];
        minusOnes = new double[slopes.length];
        Arrays.fill(minusOnes, -1);
        rows = new double[slopes.length][];
        zeroRows = new double[slopes.length][];
    }

    /** Whether the piece is a ramp with no other condition, whose legs are the prices and perhaps a strike. */
    static boolean fits(Legs legs, int assets) {
        boolean fits = legs.ramp() && legs.bounded() == 0 && legs.size() >= assets;
        for (int j = 0; fits && j < legs.size(); j++) {
            Monomial leg = legs.monomials()[j];
            fits = j < assets ? leg.isPrice() && legs.values()[j] != 0 : leg.size() == 0;
        }
        return fits;
    }

    /** What the error of the roots does to a derivative. The value is stationary there, but Delta and Gamma are not. */
    static double rootError(Legs legs, int assets, int output, double value) {
        // The density's logarithm has a slope of up to 10 in z.
        int ofVega = output - SpotDerivatives.count(assets, 2);
        double moved = output <= assets
                ? legs.values()[output - 1]
                : ofVega < 0 ? 10 * value : (1 + 10 * legs.deviations()[ofVega]) * legs.values()[ofVega];
        return Crossings.ROOT_ERROR * Math.abs(moved) + legs.rounding();
    }

    @Override
    public int dimensions() {
        return across[0].length;
    }

    @Override
    public int outputs() {
        return SpotDerivatives.count(assets, order) + (order > 1 ? assets : 0);
    }

    @Override
    public void accumulate(
            double[][] points, double[] pointWeights, int[] newEnds, double[][] newSums, int newSegments) {
        ends = newEnds;
        sums = newSums;
        segments = newSegments;
        int pointCount = ends[segments - 1];
        count = Crossings.padded(pointCount);
        if (count > weights.length) {
            reserve(Crossings.padded(pointWeights.length));
        }
        System.arraycopy(pointWeights, 0, weights, 0, pointCount);
        Arrays.fill(weights, pointCount, count, 0);
        Kernels.BEST.transform(zeros, across, points, rows, count);
        int found = crossings.find(rows, pointCount, false);
        for (int k = 0; k < found; k++) {
            double[] roots = crossings.end(k);
            double amount = k % 2 == 0 ? gross : -gross;
            addValue(roots, amount);
            if (order > 1) {
                addVega(roots, amount);
                addGamma(k);
            }
        }
    }

    private void reserve(int capacity) {
        weights = new double[capacity];
        values = new double[capacity];
        first = new double[rows.length * capacity];
        second = new double[rows.length * capacity];
        Arrays.setAll(rows, j -> new double[capacity]);
        Arrays.fill(zeroRows, new double[capacity]);
    }

    /** Leaves the tables of c_i and of Φ(v_i - r). */
    private void addValue(double[] roots, double amount) {
        kernels.lines(rows, logMeans, zeros, roots, first, count);
        Kernels.BEST.exp(first, first, slopes.length * count);
        kernels.lines(zeroRows, slopes, minusOnes, roots, second, count);
        Kernels.BEST.normalCdf(second, second, slopes.length * count);
        kernels.sumProducts(signs, first, second, values, count);
        for (int s = 0, n = 0; s < segments; s++) {
            double sum = 0;
            for (; n < ends[s]; n++) {
                sum += weights[n] * values[n];
            }
            sums[s][0] += amount * sum;
        }
        for (int i = 0; order > 0 && i < assets; i++) {
            add(1 + i, amount * signs[i], i, second, i, weights);
        }
    }

    /** {@code ±c_i·(u_i·Φ(v_i - r) + v_i·φ(v_i - r))}, with u_i the distance of y_i from its mean under leg i's measure. */
    private void addVega(double[] roots, double amount) {
        int output = SpotDerivatives.count(assets, order);
        for (int i = 0; i < assets; i++) {
            double mean = Vectors.dot(across[i], across[i]);
            for (int n = 0; n < count; n++) {
                second[i * count + n] *= rows[i][n] - mean;
            }
            add(output + i, amount * signs[i], i, second, i, weights);
            for (int n = 0; n < count; n++) {
                second[i * count + n] = -0.5 * (slopes[i] - roots[n]) * (slopes[i] - roots[n]);
            }
        }
        Kernels.BEST.exp(second, second, assets * count);
        for (int i = 0; i < assets; i++) {
            add(output + i, amount * signs[i] * slopes[i] * Normal.PEAK, i, second, i, weights);
        }
    }

    private void addGamma(int layer) {
        kernels.lines(rows, logMedians, slopes, crossings.end(layer), first, count);
        Kernels.BEST.exp(first, first, slopes.length * count);
        crossings.weighByDensity(layer, first, weights, values, count);
        int output = 1 + assets;
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                add(output++, gross * signs[i] * signs[j], i, first, j, values);
            }
        }
    }

    /** Adds to one output the weighted products of row i of the first table and row j of another. */
    private void add(int output, double factor, int i, double[] table, int j, double[] by) {
        if (segments == 1) {
            sums[0][output] += factor * kernels.dot(first, i, table, j, by, count);
            return;
        }
        for (int s = 0, n = 0; s < segments; s++) {
            double sum = 0;
            for (; n < ends[s]; n++) {
                sum += by[n] * first[i * count + n] * table[j * count + n];
            }
            sums[s][output] += factor * sum;
        }
    }
}
