package io.basketpricer.pricing.auto;

import io.basketpricer.numerics.AbstractIntegrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.CrossingKernels;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.SumKernels;
import io.basketpricer.numerics.lognormal.PositivePart;
import io.basketpricer.numerics.roots.Crossings;
import io.basketpricer.numerics.sparse.SegmentedIntegrand;
import io.basketpricer.option.structure.Monomial;
import io.basketpricer.pricing.core.SpotDerivatives;
import java.util.Arrays;

/**
 * {@link LineIntegrand}, tuned for the {@link PositivePart} of a plain basket. Its derivatives need no density. With Gamma
 * comes each {@code σ_i·vega_i}, differentiated under the integral: it stays bounded where two roots meet and Gamma's
 * terms do not.
 */
final class BasketIntegrand extends AbstractIntegrand implements SegmentedIntegrand {
    private final CrossingKernels kernels = CrossingKernels.create();
    private final PositivePart part;
    private final int assets;
    private final int order;
    private final double gross;
    private final double[][] across;
    private final double[] slopes;
    private final double[] signs;
    private final double[] zeros;

    /** By leg, y without the line. */
    private double[][] rows = new double[0][];

    private double[] weights = new double[0];
    private double[] values = weights;
    private double[] table = weights;

    /** Of the block in hand: its padded length, and its segments. */
    private int count;

    private int[] ends = new int[0];
    private double[][] sums = new double[0][];
    private int segments;

    BasketIntegrand(Legs legs, int assets, int order) {
        super(legs.factors() - 1, SpotDerivatives.count(assets, order) + (order > 1 ? assets : 0));
        this.assets = assets;
        this.order = order;
        across = legs.across();
        slopes = legs.slopes();
        signs = Vectors.signs(legs.values());
        gross = legs.gross();
        zeros = new double[legs.size()];
        part = new PositivePart(legs.sum(legs.values()), slopes);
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
        int vegaOf = output - SpotDerivatives.count(assets, 2);
        boolean isDelta = output <= assets;
        boolean isGamma = !isDelta && vegaOf < 0;
        double moved = isDelta
                ? legs.values()[output - 1]
                : isGamma ? 10 * value : (1 + 10 * legs.deviations()[vegaOf]) * legs.values()[vegaOf];
        return Crossings.ROOT_ERROR * Math.abs(moved) + legs.rounding();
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
            weights = new double[Crossings.padded(pointWeights.length)];
            values = new double[weights.length];
            table = new double[slopes.length * weights.length];
            rows = Vectors.zeros(slopes.length, weights.length);
        }
        System.arraycopy(pointWeights, 0, weights, 0, pointCount);
        Arrays.fill(weights, pointCount, count, 0);
        Kernels.BEST.transform(zeros, across, points, rows, count);
        int layers = part.evaluate(rows, pointCount);
        addValue();
        for (int i = 0; order > 0 && i < assets; i++) {
            add(1 + i, signs[i], i, part.chances(), i, weights);
        }
        if (order > 1) {
            addVega(layers);
            for (int layer = 0; layer < layers; layer++) {
                addGamma(part.atRoots(layer, weights, values));
            }
        }
    }

    private void addValue() {
        Kernels.BEST.multiply(part.sizes(), part.chances(), table, slopes.length * count);
        SumKernels.BEST.filter(signs, table, 0, count, values, 0, count);
        for (int s = 0, n = 0; s < segments; s++) {
            double sum = 0;
            for (; n < ends[s]; n++) {
                sum += weights[n] * values[n];
            }
            sums[s][0] += gross * sum;
        }
    }

    /** {@code ±c_i·(u_i·chance_i ± v_i·φ(v_i - r))}, with u_i the distance of y_i from its mean under leg i's measure. */
    private void addVega(int layers) {
        int output = SpotDerivatives.count(assets, order);
        for (int i = 0; i < assets; i++) {
            double mean = Vectors.dot(across[i], across[i]);
            for (int n = 0; n < count; n++) {
                values[n] = weights[n] * (rows[i][n] - mean);
            }
            add(output + i, signs[i], i, part.chances(), i, values);
        }
        for (int layer = 0; layer < layers; layer++) {
            for (int i = 0; i < assets; i++) {
                Kernels.relativeDensity(part.roots(layer), slopes[i], values, count);
                add(output + i, (layer % 2 == 0 ? 1 : -1) * signs[i] * slopes[i] * Normal.PEAK, i, values, 0, weights);
            }
        }
    }

    private void addGamma(double[] atRoots) {
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                add(SpotDerivatives.second(assets, i, j), signs[i] * signs[j], i, atRoots, j, values);
            }
        }
    }

    /** Adds to one output the weighted products of row i of the part's latest sizes and row j of another table. */
    private void add(int output, double factor, int i, double[] other, int j, double[] by) {
        double[] sizes = part.sizes();
        if (segments == 1) {
            sums[0][output] += gross * factor * kernels.dot(sizes, i, other, j, by, count);
            return;
        }
        for (int s = 0, n = 0; s < segments; s++) {
            double sum = 0;
            for (; n < ends[s]; n++) {
                sum += by[n] * sizes[i * count + n] * other[j * count + n];
            }
            sums[s][output] += gross * factor * sum;
        }
    }
}
