package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Finds the weights w = A·(AᵀA)⁻¹·c of each functional c by conjugate gradients, all functionals in one sweep over the
 * nodes. The residual c - Aᵀw is the rule's error on its own basis.
 */
final class WeightSolver {
    /** The length of the residual at which a functional is solved. Rounding allows little less. */
    private static final double GOAL = 4e-14;

    /** The largest error on a polynomial that a table may have, for weights whose absolute values sum to 1. */
    private static final double ACCEPTED = 1e-12;

    /** α = 3 takes about 100 steps and α = 2 about 250. */
    private static final int MAX_STEPS = 1000;

    /** With the factor of AᵀA at hand a step gains several digits, or there are none to gain. */
    private static final int MAX_PRECONDITIONED_STEPS = 50;

    private static final Kernels KERNELS = Kernels.BEST;

    private final RuleSpec spec;
    private final Supervisor supervisor;
    private final ChebyshevBasis basis;
    private final int nodeCount;
    private final int size;
    private final double[] block = new double[ChebyshevBasis.BLOCK];

    WeightSolver(RuleSpec spec, double[][] nodes, Supervisor supervisor) {
        this.spec = spec;
        this.supervisor = supervisor;
        basis = new ChebyshevBasis(spec, nodes);
        nodeCount = nodes[0].length;
        size = basis.size();
    }

    double[][] solve() {
        // With α = 1, A is all but square and so ill-conditioned that plain steps get nowhere.
        double[][] weights = spec.alpha() == 1
                ? iterate(new GramFactor(spec, basis, this::checkTime)::solve, MAX_PRECONDITIONED_STEPS)
                : iterate(double[]::clone, MAX_STEPS);
        if (!accepts(weights)) {
            throw new UnbuildableTableException(spec, "is too ill-conditioned. Raise alpha, or lower q1 and q2.");
        }
        return weights;
    }

    /** Whether the weights give each functional's value on every polynomial of the basis. */
    boolean accepts(double[][] weights) {
        double[][] found = new double[weights.length][size];
        for (int first = 0; first < nodeCount; first += block.length) {
            int count = basis.load(first);
            for (int f = 0; f < weights.length; f++) {
                System.arraycopy(weights[f], first, block, 0, count);
                basis.project(block, found[f]);
            }
        }
        double[][] wanted = basis.functionals();
        for (int f = 0; f < weights.length; f++) {
            // Large weights magnify rounding; past 10^4 they would magnify everything else too much as well.
            double gain = Math.min(1e4, Arrays.stream(weights[f]).map(Math::abs).sum());
            for (int l = 0; l < size; l++) {
                if (!(Math.abs(found[f][l] - wanted[f][l]) <= ACCEPTED * gain)) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[][] iterate(UnaryOperator<double[]> preconditioner, int maxSteps) {
        Search[] all = Arrays.stream(basis.functionals())
                .map(functional -> new Search(functional, preconditioner))
                .toArray(Search[]::new);
        Search[] open = all;
        for (int step = 0; step < maxSteps && open.length > 0; step++) {
            sweep(open);
            open = Arrays.stream(open).filter(Search::advance).toArray(Search[]::new);
        }
        return Arrays.stream(all).map(search -> search.weights).toArray(double[][]::new);
    }

    /** Computes A·p and AᵀA·p for each search's direction p. */
    private void sweep(Search[] searches) {
        for (int first = 0; first < nodeCount; first += block.length) {
            checkTime();
            int count = basis.load(first);
            for (Search search : searches) {
                basis.evaluate(search.direction, block);
                System.arraycopy(block, 0, search.image, first, count);
                basis.project(block, search.projection);
            }
        }
    }

    private void checkTime() {
        if (supervisor.expired()) {
            throw new TableNotReadyException(spec);
        }
    }

    /** The state of conjugate gradients for one functional. */
    private final class Search {
        private final UnaryOperator<double[]> preconditioner;
        private final double[] weights = new double[nodeCount];
        private final double[] image = new double[nodeCount];
        private final double[] projection = new double[size];
        private final double[] residual;
        private double[] direction;
        private double energy;

        Search(double[] functional, UnaryOperator<double[]> preconditioner) {
            this.preconditioner = preconditioner;
            residual = functional;
            direction = preconditioner.apply(residual);
            energy = KERNELS.dot(residual, direction, size);
        }

        /** Takes the step that the last sweep prepared, and says whether more are needed. */
        boolean advance() {
            double length = energy / KERNELS.dot(image, image, nodeCount);
            addMultiple(length, image, weights);
            addMultiple(-length, projection, residual);
            Arrays.fill(projection, 0);
            double[] next = preconditioner.apply(residual);
            double nextEnergy = KERNELS.dot(residual, next, size);
            addMultiple(nextEnergy / energy, direction, next);
            direction = next;
            energy = nextEnergy;
            return KERNELS.dot(residual, residual, size) > GOAL * GOAL;
        }
    }

    private static void addMultiple(double factor, double[] x, double[] sums) {
        for (int n = 0; n < sums.length; n++) {
            sums[n] += factor * x[n];
        }
    }
}
