package io.basketpricer.numerics.normal;

import io.basketpricer.numerics.Allowance;
import io.basketpricer.numerics.Normal;
import io.basketpricer.numerics.quadrature.GaussLegendre;

/**
 * Multivariate normal probabilities by Plackett's identity (1954). With the correlations of one pivot p scaled by t,
 *
 * <pre>Φ_n = Φ(b_p)·Φ_(n-1) + Σ_j ρ_pj ∫₀¹ φ₂(b_p, b_j; t·ρ_pj) · Φ_(n-2)(the others, given p and j) dt.</pre>
 *
 * <p>The matrix turns singular at t = 1/R, where R is the pivot's multiple correlation with the others. In the variable
 * s = atanh(t·R) the integrand is analytic within π/4 of the real axis whatever R is, so the number of nodes for a
 * given accuracy is known beforehand, and nodes crowd toward the end of the path just as far as they must.
 *
 * <p>Accuracy is given as a {@code precision}: minus the natural logarithm of the absolute error aimed at.
 */
final class Plackett {
    /** Correlations closer than this to ±1 differ from it by rounding alone. */
    static final double TWIN_GAP = 2e-15;

    /** Of one panel in s. Longer ones need more nodes per unit; shorter ones cannot use the integrand's decay. */
    private static final double PANEL = 2.5;

    private static final double LN_2 = Math.log(2);

    private final Allowance allowance;
    private final Workspace[] workspaces;

    /** For up to this many variables. */
    Plackett(int variables, Allowance allowance) {
        this.allowance = allowance;
        workspaces = new Workspace[variables];
        for (int depth = 0; depth < workspaces.length; depth++) {
            workspaces[depth] = new Workspace(variables);
        }
    }

    /** P(X ≤ limits) for standard normal X. It means nothing if the allowance is spent afterwards. */
    double probability(double[] limits, double[][] correlations, double precision) {
        workspaces[0].set(limits, correlations);
        return probability(0, precision);
    }

    private double probability(int depth, double precision) {
        Workspace here = workspaces[depth];
        allowance.use(1);
        if (here.size == 1) {
            return Normal.cdf(here.limits[0]);
        }
        // Φ(-c) < exp(-c²/2) / 2, so what is neglected here stays well below the error aimed at.
        double certain = Math.sqrt(2 * Math.max(precision, 1) + 2);
        if (!here.dropCertain(certain) || allowance.spent()) {
            return 0;
        }
        for (int i = here.size - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                double gap = 1 - Math.abs(here.correlations[i][j]);
                if (gap < 0.02 && here.ordered(i, j, gap <= TWIN_GAP ? 0 : certain * Math.sqrt(2 * gap))) {
                    return withoutTwin(depth, i, j, precision);
                }
            }
        }
        if (here.size < 2) {
            return here.size == 0 ? 1 : Normal.cdf(here.limits[0]);
        }
        double multiple = here.movePivotLast();
        double pivotAlone = Normal.cdf(here.limits[here.size - 1]);
        workspaces[depth + 1].setWithout(here, here.size - 1);
        double independent = pivotAlone * probability(depth + 1, precision + 0.5);
        return multiple == 0 ? independent : independent + alongPath(depth, multiple, precision);
    }

    /** Two variables move as one, or as opposites, so that one of their conditions decides the other. */
    private double withoutTwin(int depth, int i, int j, double precision) {
        Workspace here = workspaces[depth];
        Workspace next = workspaces[depth + 1];
        if (here.correlations[i][j] > 0) {
            next.setWithout(here, here.limits[i] > here.limits[j] ? i : j);
            return probability(depth + 1, precision);
        }
        if (here.limits[i] + here.limits[j] <= 0) {
            return 0;
        }
        // Where j fails, i holds: P(i, j) = P(i) - P(not j).
        next.setWithout(here, j);
        double whole = probability(depth + 1, precision + LN_2);
        here.negate(j);
        next.setWithout(here, i);
        return whole - probability(depth + 1, precision + LN_2);
    }

    private double alongPath(int depth, double multiple, double precision) {
        Workspace here = workspaces[depth];
        double length = 0.5 * Math.log1p(2 * multiple / (1 - multiple));
        int panels = (int) Math.ceil(length / PANEL);
        double width = length / panels;
        // Each node gains the logarithm of the squared size of the Bernstein ellipse that fits in the strip.
        double minorAxis = Math.PI / (2 * width);
        double gain = 2 * Math.log(minorAxis + Math.sqrt(1 + minorAxis * minorAxis));
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            double start = panel * width;
            double size = panel == 0 ? 0 : Math.log(panels * here.pathLeft(Math.tanh(start) / multiple));
            int nodes = (int) Math.min(GaussLegendre.MOST_NODES, Math.ceil((precision + size) / gain));
            if (nodes <= 0) {
                break;
            }
            GaussLegendre rule = GaussLegendre.of(nodes);
            double share = precision + Math.log(panels * nodes * (here.size - 1.0));
            for (int k = 0; k < nodes; k++) {
                double twice = 2 * (start + width * rule.node(k));
                // On a long path, t does not need the digits that expm1 keeps at several times the cost.
                double growth = multiple > 0.05 ? Math.exp(twice) - 1 : Math.expm1(twice);
                double inverse = 1 / (growth + 2);
                double step = rule.weight(k) * width * 4 * (growth + 1) * inverse * inverse / multiple;
                sum += atNode(depth, Math.min(1, growth * inverse / multiple), step, share);
            }
        }
        return sum;
    }

    private double atNode(int depth, double t, double step, double precision) {
        Workspace here = workspaces[depth];
        int pivot = here.size - 1;
        double sum = 0;
        for (int j = 0; j < pivot; j++) {
            double full = here.correlations[pivot][j];
            double variance = Math.max(TWIN_GAP, (1 - t * full) * (1 + t * full));
            double limit = here.limits[j];
            double excess = here.limits[pivot] - t * full * limit;
            double exponent = 0.5 * (limit * limit + excess * excess / variance);
            double weight = step * full * Math.exp(-exponent) / (2 * Math.PI * Math.sqrt(variance));
            // A small weight asks less of the probability that it multiplies.
            double needed = precision + (Math.getExponent(weight) + 1) * LN_2;
            if (pivot == 1) {
                allowance.use(1);
                sum += weight;
            } else if (needed < -1) {
                sum += 0.5 * weight;
            } else {
                workspaces[depth + 1].setGivenPair(here, j, t, variance, excess);
                sum += weight * probability(depth + 1, needed);
            }
        }
        return sum;
    }
}
