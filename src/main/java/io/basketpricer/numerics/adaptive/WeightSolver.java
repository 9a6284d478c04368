package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    private final RuleSpec spec;
    private final Supervisor supervisor;
    private final ChebyshevBasis basis;
    private final int nodeCount;
    private final double[] block = new double[ChebyshevBasis.BLOCK];

    WeightSolver(RuleSpec spec, double[][] nodes, Supervisor supervisor) {
        this.spec = spec;
        this.supervisor = supervisor;
        basis = new ChebyshevBasis(spec, nodes);
        nodeCount = nodes[0].length;
    }

    double[][] solve() {
        // With α = 1, A is all but square and so ill-conditioned that plain steps get nowhere.
        double[][] weights = spec.alpha() == 1
                ? iterate(new GramFactor(spec, basis, this::checkTime)::solve, MAX_PRECONDITIONED_STEPS)
                : iterate(UnaryOperator.identity(), MAX_STEPS);
        if (!accepts(weights)) {
            throw new UnbuildableTableException(spec, "is too ill-conditioned. Raise alpha, or lower q1 and q2.");
        }
        return weights;
    }

    /** Whether the weights give each functional's value on every polynomial of the basis. */
    boolean accepts(double[][] weights) {
        double[][] found = new double[weights.length][basis.size()];
        for (int first = 0; first < nodeCount; first += block.length) {
            basis.load(first);
            for (int f = 0; f < weights.length; f++) {
                basis.project(Arrays.copyOfRange(weights[f], first, first + block.length), found[f]);
            }
        }
        double[][] wanted = basis.functionals();
        for (int f = 0; f < weights.length; f++) {
            // Large weights magnify rounding; past 10^4 they would magnify everything else too much as well.
            double gain = Math.min(1e4, Vectors.sumOfSizes(weights[f]));
            if (!(Vectors.largestSize(Vectors.plus(found[f], -1, wanted[f])) <= ACCEPTED * gain)) {
                return false;
            }
        }
        return true;
    }

    private double[][] iterate(UnaryOperator<double[]> preconditioner, int maxSteps) {
        List<Search> all = Arrays.stream(basis.functionals())
                .map(functional -> new Search(functional, preconditioner))
                .toList();
        var open = new ArrayList<>(all);
        for (int step = 0; step < maxSteps && !open.isEmpty(); step++) {
            sweep(open);
            open.removeIf(Search::advance);
        }
        return Vectors.rows(all.size(), f -> all.get(f).weights);
    }

    /** Computes A·p and AᵀA·p for each search's direction p. */
    private void sweep(List<Search> searches) {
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
        private final double[] image = new double[nodeCount];
        private final double[] projection = new double[basis.size()];
        private double[] weights = new double[nodeCount];
        private double[] residual;
        private double[] direction;
        private double energy;

        Search(double[] functional, UnaryOperator<double[]> preconditioner) {
            this.preconditioner = preconditioner;
            residual = functional;
            direction = preconditioner.apply(residual);
            energy = Vectors.dot(residual, direction);
        }

        /** Takes the step that the last sweep prepared, and says whether it was the last. */
        boolean advance() {
            double length = energy / Vectors.dot(image, image);
            weights = Vectors.plus(weights, length, image);
            residual = Vectors.plus(residual, -length, projection);
            Arrays.fill(projection, 0);
            double[] next = preconditioner.apply(residual);
            double nextEnergy = Vectors.dot(residual, next);
            direction = Vectors.plus(next, nextEnergy / energy, direction);
            energy = nextEnergy;
            return !(Vectors.length(residual) > GOAL);
        }
    }
}
