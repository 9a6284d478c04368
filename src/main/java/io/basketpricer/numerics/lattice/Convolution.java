package io.basketpricer.numerics.lattice;

import io.basketpricer.Internal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.numerics.kernel.SumKernels;
import io.basketpricer.numerics.lattice.Selling.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes masses on one tensor grid to masses on another, after a normal increment. The increment is split into
 * independent parts, each along one direction of a {@link Lattice}. One part per axis spreads the masses onto the
 * lattice, those along its diagonals are filters there, and a last one per axis gives the density at the new nodes.
 * Arrays are flat, with the last axis running fastest.
 */
@Internal
public final class Convolution {
    /** Below this variance, in squared spacings, a normal density at the whole numbers has the wrong moments. */
    private static final double LEAST_SAMPLED = 1;

    /**
     * The grids and the increment.
     *
     * @param mean of the increment
     */
    public record Geometry(Axis[] from, Axis[] to, double[] mean, double[][] covariance) {}

    private record Filter(double[] taps, int stride) {}

    private final Band[] spreads;
    private final Band[] gathers;
    private final List<Filter> filters = new ArrayList<>();

    /** How far the filters read beyond each end of the lattice. */
    private int margin;

    /**
     * Every discrete choice goes by the base, so that the result is a smooth function of a geometry that is moved a
     * little from it.
     *
     * @param reach how many standard deviations of each part are kept
     */
    public Convolution(Lattice lattice, double reach, Geometry base, Geometry moved) {
        int d = base.from.length;
        var selling = Selling.of(lattice.rest(base.covariance));
        List<Term> baseTerms = selling.terms(lattice.rest(base.covariance));
        List<Term> terms = selling.terms(lattice.rest(moved.covariance));
        spreads = new Band[d];
        gathers = new Band[d];
        for (int i = 0; i < d; i++) {
            double baseHalf = 0.5 * (lattice.resolution() + along(i, baseTerms));
            double half = 0.5 * (lattice.resolution() + along(i, terms));
            int window = (int) Math.ceil(reach * Math.sqrt(baseHalf));
            double[] from = base.from[i].nodes();
            double[] to = base.to[i].nodes();
            double spacing = lattice.spacings()[i];
            double origin = Math.min(from[0], to[0]) - (window + 0.5) * spacing;
            int size = (int) ((Math.max(from[from.length - 1], to[to.length - 1]) - origin) / spacing) + window + 2;
            double[] ones = Vectors.of(from.length, n -> 1);
            double[] sources = places(moved.from[i].nodes(), origin, spacing);
            spreads[i] = Band.gaussian(places(from, origin, spacing), sources, ones, half, window, size)
                    .transposed();
            Axis target = moved.to[i];
            double start = origin + moved.mean[i];
            double[] centres = places(target.nodes(), start, spacing);
            gathers[i] = Band.gaussian(
                    places(to, origin, spacing), centres, places(target.weights(), 0, spacing), half, window, size);
            gathers[i].addTail(-1, (target.end(-1) - start) / spacing, centres, half);
            gathers[i].addTail(1, (target.end(1) - start) / spacing, centres, half);
        }
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            if (!term.isAlongAnAxis() && Math.abs(term.weight()) > 1e-14) {
                int stride = 0;
                for (int i = 0; i < d; i++) {
                    stride = stride * gathers[i].columns() + (int) term.direction()[i];
                }
                double[] taps = taps(baseTerms.get(t).weight(), term.weight(), reach);
                filters.add(new Filter(taps, stride));
                margin = Math.max(margin, taps.length / 2 * Math.abs(stride));
            }
        }
    }

    /** The length of each of the two scratch arrays. */
    public long scratch() {
        long largest = 1;
        for (int i = 0; i < spreads.length; i++) {
            largest *= Math.max(gathers[i].columns(), Math.max(spreads[i].columns(), gathers[i].rows().length));
        }
        return largest + 2L * margin;
    }

    /** The masses on the new grid. */
    public double[] apply(double[] masses, double[][] scratch) {
        double[] in = masses;
        int size = masses.length;
        int turn = 0;
        for (Band spread : spreads) {
            int rest = size / spread.columns();
            spread.applyAndTurn(in, turn == 0 ? 0 : margin, rest, scratch[turn % 2], margin);
            in = scratch[turn++ % 2];
            size = rest * spread.rows().length;
        }
        // A diagonal that leaves the lattice comes back in on the other side. Next to no mass lies there.
        for (Filter filter : filters) {
            Arrays.fill(in, 0, margin, 0);
            Arrays.fill(in, margin + size, 2 * margin + size, 0);
            int first = margin - filter.taps.length / 2 * filter.stride;
            SumKernels.BEST.filter(filter.taps, in, first, filter.stride, scratch[turn % 2], margin, size);
            in = scratch[turn++ % 2];
        }
        for (int i = 0; i < gathers.length; i++) {
            int rest = size / gathers[i].columns();
            size = rest * gathers[i].rows().length;
            boolean last = i == gathers.length - 1;
            double[] out = last ? new double[size] : scratch[turn++ % 2];
            gathers[i].applyAndTurn(in, margin, rest, out, last ? 0 : margin);
            in = out;
        }
        return in;
    }

    private static double along(int axis, List<Term> terms) {
        return terms.stream()
                .filter(term -> term.isAlongAnAxis() && term.direction()[axis] != 0)
                .mapToDouble(Term::weight)
                .sum();
    }

    private static double[] places(double[] nodes, double origin, double spacing) {
        return Vectors.of(nodes.length, n -> (nodes[n] - origin) / spacing);
    }

    /** A symmetric filter that adds this variance. */
    private static double[] taps(double baseVariance, double variance, double reach) {
        if (baseVariance < LEAST_SAMPLED) {
            return matchingMoments(variance, (int) Math.ceil(reach * Math.sqrt(Math.max(0, baseVariance))) / 2 + 3);
        }
        int half = (int) Math.ceil(reach * Math.sqrt(baseVariance));
        double[] taps = Vectors.of(2 * half + 1, t -> -0.5 * (t - half) * (t - half) / variance);
        Kernels.BEST.exp(taps, taps, taps.length);
        return Band.scaledTo(1, taps);
    }

    /**
     * {@code exp(variance·∂²/2)} as a polynomial of this degree in the second difference δ², by way of the series
     * {@code ∂² = Σ 2·(-1)^(k+1)·δ^(2k) / (k²·binomial(2k, k))}. It has the normal moments up to twice that order.
     */
    private static double[] matchingMoments(double variance, int degree) {
        double[] exponent = new double[degree + 1];
        double[] series = new double[degree + 1];
        series[0] = 1;
        double binomial = 1;
        for (int k = 1; k <= degree; k++) {
            binomial *= 2.0 * (2 * k - 1) / k;
            exponent[k] = (k % 2 == 1 ? variance : -variance) / (k * k * binomial);
            for (int j = 1; j <= k; j++) {
                series[k] += j * exponent[j] * series[k - j] / k;
            }
        }
        double[] taps = new double[2 * degree + 1];
        for (int k = degree; k >= 0; k--) {
            double[] before = taps.clone();
            Arrays.setAll(
                    taps, t -> (t > 0 ? before[t - 1] : 0) - 2 * before[t] + (t < 2 * degree ? before[t + 1] : 0));
            taps[degree] += series[k];
        }
        return taps;
    }
}
