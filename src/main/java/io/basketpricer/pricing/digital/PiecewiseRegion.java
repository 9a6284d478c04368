package io.basketpricer.pricing.digital;

import io.basketpricer.numerics.normal.Vectors;
import io.basketpricer.numerics.quadrature.PiecewiseIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A triangular region for nested quadrature: each axis is cut at its {@link Edge}s' bends, and the pieces on which
 * nothing can be paid are left out. So is all that lies beyond a radius of the <em>core</em>, the box that holds 0 and
 * the mean of the factors with any long asset as numeraire.
 */
final class PiecewiseRegion implements PiecewiseIntegrand {
    private final Region region;
    private final LineIntegrand line;
    private final double radius;
    private final List<List<Edge>> edges;
    private final double[] coreLower;
    private final double[] coreUpper;

    /** By axis and asset: the deviation of y over the later axes, and the most that y moves within their core. */
    private final double[][] freedoms;

    private final double[][] drifts;
    private final double[] coreSizes;

    PiecewiseRegion(Triangle triangle, int order, double radius) {
        region = triangle.region();
        line = new LineIntegrand(region, order);
        this.radius = radius;
        int factors = region.factors();
        edges = IntStream.range(0, factors - 1)
                .mapToObj(axis -> Edge.all(region, axis))
                .toList();
        coreLower = new double[factors];
        coreUpper = new double[factors];
        for (int i = 0; i < region.assets(); i++) {
            for (int k = 0; k < factors && region.amounts()[i] > 0; k++) {
                coreLower[k] = Math.min(coreLower[k], region.loadings()[i][k]);
                coreUpper[k] = Math.max(coreUpper[k], region.loadings()[i][k]);
            }
        }
        freedoms = new double[factors][region.assets()];
        drifts = new double[factors][region.assets()];
        coreSizes = new double[factors];
        for (int axis = 0; axis < factors; axis++) {
            coreSizes[axis] = Vectors.length(Triangle.from(Vectors.plus(coreUpper, -1, coreLower), axis + 1));
            for (int i = 0; i < region.assets(); i++) {
                double[] later = Triangle.from(region.loadings()[i], axis + 1);
                freedoms[axis][i] = Vectors.length(later);
                for (int k = 0; k < factors; k++) {
                    drifts[axis][i] += Math.abs(later[k]) * Math.max(coreUpper[k], -coreLower[k]);
                }
            }
        }
    }

    /** A bound on the part of the price that lies beyond a radius: a tail of χ², for each amount. */
    static double neglected(Region region, double radius) {
        return region.scale() * RegularizedGamma.Q.value(0.5 * region.factors(), 0.5 * radius * radius);
    }

    @Override
    public int dimensions() {
        return line.dimensions();
    }

    @Override
    public int outputs() {
        return line.outputs();
    }

    @Override
    public void evaluate(double[][] points, int count) {
        line.evaluate(points, count);
    }

    @Override
    public void add(double[] weights, double[] sums) {
        line.add(weights, sums);
    }

    @Override
    public double[] pieces(int axis, double[] point) {
        double left = radius * radius;
        double[] logs = new double[region.assets()];
        for (int k = 0; k < axis; k++) {
            double outside = Math.max(0, Math.max(coreLower[k] - point[k], point[k] - coreUpper[k]));
            left -= outside * outside;
            for (int i = 0; i < logs.length; i++) {
                logs[i] += region.loadings()[i][k] * point[k];
            }
        }
        double reach = Math.sqrt(Math.max(0, left));
        double lower = coreLower[axis] - reach;
        double upper = coreUpper[axis] + reach;
        for (int i = 0; i < logs.length; i++) {
            double slope = region.loadings()[i][axis];
            double room = region.barriers()[i] - logs[i] + swing(axis, i, reach);
            upper = slope > 0 ? Math.min(upper, room / slope) : upper;
            lower = slope < 0 ? Math.max(lower, room / slope) : lower;
        }
        if (!(lower < upper)) {
            return new double[0];
        }
        var cuts = new Cuts(lower, upper);
        for (Edge edge : edges.get(axis)) {
            edge.addBends(point, lower, upper, reach + coreSizes[axis], cuts);
        }
        double[] places = cuts.sorted();
        double[] ends = new double[2 * places.length];
        int count = 0;
        for (int k = 1; k < places.length; k++) {
            if (canPay(axis, logs, places[k - 1], places[k], reach)) {
                ends[count++] = places[k - 1];
                ends[count++] = places[k];
            }
        }
        return Arrays.copyOf(ends, count);
    }

    /** How far the later axes can move an asset's y. */
    private double swing(int axis, int asset, double reach) {
        return reach * freedoms[axis][asset] + drifts[axis][asset];
    }

    /** Whether the strike is passed with every asset at its best. A piece that ends right at the strike is not. */
    private boolean canPay(int axis, double[] logs, double lower, double upper, double reach) {
        double best = -region.strike();
        for (int i = 0; i < logs.length; i++) {
            double amount = region.amounts()[i];
            double slope = region.loadings()[i][axis];
            double log = logs[i] + slope * (amount * slope > 0 ? upper : lower);
            best += amount
                    * Math.exp(Math.min(region.barriers()[i], log + Math.signum(amount) * swing(axis, i, reach)));
        }
        return best > 4e-15 * Math.abs(region.strike());
    }
}
