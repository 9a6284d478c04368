package io.basketpricer.numerics.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** A rule's least-squares fit written out from its definition, with T_m(u) = cos(m·acos u) and EJML's matrices. */
final class DenseFit {
    private final RuleSpec spec;
    private final List<int[]> degrees = new ArrayList<>();
    /** T_m at each node, by axis and degree. */
    private final double[][][] chebyshev;

    DenseFit(RuleSpec spec) {
        this.spec = spec;
        list(new int[spec.dimensions()], 0, 1);
        double[][] nodes = Nodes.of(spec);
        chebyshev = new double[nodes.length][spec.q() + 1][];
        for (int k = 0; k < nodes.length; k++) {
            double[] angles = Arrays.stream(nodes[k]).map(Math::acos).toArray();
            Arrays.setAll(
                    chebyshev[k],
                    m -> Arrays.stream(angles).map(angle -> Math.cos(m * angle)).toArray());
        }
    }

    int polynomials() {
        return degrees.size();
    }

    /** A·(AᵀA)⁻¹·c for each functional c, by forming AᵀA and its Cholesky factor. */
    double[][] weights() {
        var a = new DMatrixRMaj(spec.nodes(), polynomials());
        var functionals = new DMatrixRMaj(polynomials(), spec.dimensions() + 2);
        for (int l = 0; l < polynomials(); l++) {
            double[] column = values(degrees.get(l));
            for (int n = 0; n < column.length; n++) {
                a.set(n, l, column[n]);
            }
            for (int f = 0; f < functionals.numCols; f++) {
                functionals.set(l, f, functional(f, degrees.get(l)));
            }
        }
        var gram = new DMatrixRMaj(polynomials(), polynomials());
        // Of EJML's products, this one is the fastest at these sizes.
        CommonOps_DDRM.multInner(a, gram);
        var solver = LinearSolverFactory_DDRM.chol(polynomials());
        if (!solver.setA(gram)) {
            throw new IllegalStateException("AᵀA is not positive definite for " + spec);
        }
        var solution = new DMatrixRMaj(polynomials(), functionals.numCols);
        solver.solve(functionals, solution);
        return CommonOps_DDRM.transpose(CommonOps_DDRM.mult(a, solution, null), null)
                .get2DData();
    }

    /** The largest error of any row of weights on any polynomial of the basis. */
    double worstError(double[][] weights) {
        double worst = 0;
        for (int[] polynomial : degrees) {
            double[] values = values(polynomial);
            for (int f = 0; f < weights.length; f++) {
                double sum = 0;
                for (int n = 0; n < values.length; n++) {
                    sum += weights[f][n] * values[n];
                }
                // The first row gives the mean; the integral is larger by the cube's volume.
                double volume = f == 0 ? 1 << spec.dimensions() : 1;
                worst = Math.max(worst, volume * Math.abs(sum - functional(f, polynomial)));
            }
        }
        return worst;
    }

    private double[] values(int[] polynomial) {
        double[] values = chebyshev[0][polynomial[0]].clone();
        for (int k = 1; k < polynomial.length; k++) {
            double[] factor = chebyshev[k][polynomial[k]];
            for (int n = 0; n < values.length; n++) {
                values[n] *= factor[n];
            }
        }
        return values;
    }

    /** The mean over the cube, the constant coefficient, then the first-degree one along each axis. */
    private static double functional(int index, int[] polynomial) {
        int total = Arrays.stream(polynomial).sum();
        return switch (index) {
            case 0 ->
                Arrays.stream(polynomial)
                        .mapToDouble(m -> m % 2 == 1 ? 0 : 1.0 / (1 - m * m))
                        .reduce(1, (x, y) -> x * y);
            case 1 -> total == 0 ? 1 : 0;
            default -> total == 1 && polynomial[index - 2] == 1 ? 1 : 0;
        };
    }

    private void list(int[] polynomial, int axis, int level) {
        if (axis == polynomial.length) {
            degrees.add(polynomial.clone());
            return;
        }
        for (int m = 0; level * Math.max(1, m) <= spec.q(); m++) {
            polynomial[axis] = m;
            list(polynomial, axis + 1, level * Math.max(1, m));
        }
    }
}
