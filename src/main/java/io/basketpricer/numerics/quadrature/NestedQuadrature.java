package io.basketpricer.numerics.quadrature;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean of a {@link PiecewiseIntegrand}, one axis inside the other, each by adaptive Gauss-Legendre panels. A panel's
 * error is the size of the two highest Legendre terms that its nodes can show. That is about the true error at a kink,
 * and far above it where the integrand is smooth. The errors of inner integrals are integrated along with them.
 */
public final class NestedQuadrature {
    /** Three vectors of eight, and enough for most axes to need one or two panels at an error of 1e-8. */
    private static final int NODES = 24;

    /** The widest first panel: on a wider one the normal density alone forces a split. */
    private static final double WIDEST = 7;

    /** However narrow a panel, it may have this share of its axis's tolerance, so that halving ends at a kink. */
    private static final double LEAST_SHARE = 1.0 / 32;

    /** Halving stops here, close to the rounding of the coordinates. */
    private static final double NARROWEST = 1e-12;

    /** The most by which an error is raised toward the tolerance. */
    private static final double MARGIN = 4;

    private static final GaussLegendre RULE = GaussLegendre.of(NODES);

    /** Weights on [0, 1] that give the integral, and the coefficients of the two highest normalised terms. */
    private static final double[][] FUNCTIONALS = {functional(0), functional(NODES - 1), functional(NODES - 2)};

    private final PiecewiseIntegrand integrand;
    private final double[] tolerances;
    private final Allowance allowance;
    private final int last;
    private final double[] point;
    private final double[][] block;
    private final double[] densities = new double[NODES];
    private final double[] weights = new double[NODES];
    private final Axis[] axes;

    /** The running sums of one axis, an entry per output. */
    private record Axis(double[] values, double[] errors, double[][] panel, double[] innerErrors) {
        Axis(int outputs) {
            this(
                    new double[outputs],
                    new double[outputs],
                    Vectors.zeros(FUNCTIONALS.length, outputs),
                    new double[outputs]);
        }
    }

    private NestedQuadrature(PiecewiseIntegrand integrand, double[] tolerances, Allowance allowance) {
        this.integrand = integrand;
        this.tolerances = tolerances;
        this.allowance = allowance;
        last = integrand.dimensions() - 1;
        point = new double[last + 1];
        block = Vectors.zeros(last + 1, Integrand.BLOCK);
        axes = new Axis[Math.max(1, last + 1)];
        Arrays.setAll(axes, axis -> new Axis(integrand.outputs()));
    }

    /**
     * One estimate per output, aiming at one tolerance each, which must be above rounding. The result means nothing if
     * the allowance is spent afterwards.
     */
    public static List<Estimate> integrate(PiecewiseIntegrand integrand, double[] tolerances, Allowance allowance) {
        var quadrature = new NestedQuadrature(integrand, tolerances, allowance);
        Axis first = quadrature.axes[0];
        if (integrand.dimensions() == 0) {
            allowance.use(1);
            integrand.evaluate(quadrature.block, 1);
            integrand.add(new double[] {1}, first.values);
        } else {
            quadrature.alongAxis(0, 1, 1.0 / integrand.dimensions());
        }
        return IntStream.range(0, integrand.outputs())
                .mapToObj(
                        output -> new Estimate(first.values[output], claimed(first.errors[output], tolerances[output])))
                .toList();
    }

    /** Beside a singularity, both terms can be small by chance. What the tolerance leaves is used as a margin for that. */
    private static double claimed(double error, double tolerance) {
        return Math.max(error, Math.min(MARGIN * error, Math.sqrt(error * tolerance)));
    }

    /**
     * @param density of the earlier coordinates
     * @param share of the tolerances that this axis may use
     */
    private void alongAxis(int axis, double density, double share) {
        Arrays.fill(axes[axis].values, 0);
        Arrays.fill(axes[axis].errors, 0);
        double[] ends = integrand.pieces(axis, point);
        // Looking for pieces takes time even where there are none.
        allowance.use(ends.length == 0 ? 1 : 0);
        double length = 0;
        for (int k = 0; k < ends.length; k += 2) {
            length += ends[k + 1] - ends[k];
        }
        for (int k = 0; k < ends.length; k += 2) {
            int panels = (int) Math.ceil((ends[k + 1] - ends[k]) / WIDEST);
            double width = (ends[k + 1] - ends[k]) / panels;
            for (int panel = 0; panel < panels; panel++) {
                refine(axis, ends[k] + panel * width, width, density, share, length);
            }
        }
    }

    private void refine(int axis, double start, double width, double density, double share, double length) {
        if (allowance.spent()) {
            return;
        }
        Axis sums = axes[axis];
        Arrays.fill(sums.innerErrors, 0);
        for (double[] row : sums.panel) {
            Arrays.fill(row, 0);
        }
        if (axis == last) {
            innermostPanel(start, width, density);
        } else {
            outerPanel(axis, start, width, density, share / Math.max(1, length));
        }
        double allowed = share * Math.max(LEAST_SHARE, width / length);
        for (int output = 0; output < tolerances.length && width > NARROWEST; output++) {
            if (roughness(sums, output) > allowed * tolerances[output]) {
                refine(axis, start, width / 2, density, share, length);
                refine(axis, start + width / 2, width / 2, density, share, length);
                return;
            }
        }
        for (int output = 0; output < tolerances.length; output++) {
            sums.values[output] += sums.panel[0][output];
            sums.errors[output] += roughness(sums, output) + sums.innerErrors[output];
        }
    }

    private static double roughness(Axis sums, int output) {
        return Math.abs(sums.panel[1][output]) + Math.abs(sums.panel[2][output]);
    }

    private void outerPanel(int axis, double start, double width, double density, double innerShare) {
        Axis sums = axes[axis];
        Axis inner = axes[axis + 1];
        for (int k = 0; k < NODES; k++) {
            point[axis] = start + width * RULE.node(k);
            Arrays.fill(block[axis], 0, NODES, point[axis]);
            alongAxis(axis + 1, density * Normal.density(point[axis]), innerShare);
            for (int f = 0; f < FUNCTIONALS.length; f++) {
                Vectors.addTo(sums.panel[f], width * FUNCTIONALS[f][k], inner.values, tolerances.length);
            }
            Vectors.addTo(sums.innerErrors, width * RULE.weight(k), inner.errors, tolerances.length);
        }
    }

    private void innermostPanel(double start, double width, double density) {
        double[] row = block[last];
        for (int k = 0; k < NODES; k++) {
            row[k] = start + width * RULE.node(k);
        }
        Kernels.relativeDensity(row, 0, densities, NODES);
        integrand.evaluate(block, NODES);
        allowance.use(NODES);
        double scale = width * density * Normal.PEAK;
        for (int f = 0; f < FUNCTIONALS.length; f++) {
            for (int k = 0; k < NODES; k++) {
                weights[k] = scale * FUNCTIONALS[f][k] * densities[k];
            }
            integrand.add(weights, axes[last].panel[f]);
        }
    }

    /** The rule's weights times the Legendre polynomial of this degree, scaled to a mean square of 1. */
    private static double[] functional(int degree) {
        double[] weights = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            double x = 2 * RULE.node(k) - 1;
            double previous = 0;
            double current = 1;
            for (int n = 0; n < degree; n++) {
                double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
                previous = current;
                current = next;
            }
            weights[k] = RULE.weight(k) * current * Math.sqrt(2 * degree + 1);
        }
        return weights;
    }
}
