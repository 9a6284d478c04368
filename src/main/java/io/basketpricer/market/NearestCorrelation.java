package io.basketpricer.market;

import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.kernel.Kernels;
import java.util.Arrays;

/**
 * The correlation matrix nearest to a symmetric matrix G in the Frobenius norm (Higham's problem), by the Newton method
 * of Qi and Sun (2006). The answer is (G + diag y)₊, the part with positive eigenvalues, for the y that gives it a unit
 * diagonal. Each step costs an eigendecomposition, and about six do what takes alternating projections dozens.
 *
 * @param distance from G, in the Frobenius norm
 * @param largestMove of any one entry
 * @param complete false when the work stopped early: the matrix is then valid, but not quite the nearest
 */
public record NearestCorrelation(Correlation correlation, double distance, double largestMove, boolean complete) {
    /** Of the diagonal's distance from 1: a hundredth of the slack that any matrix has, and well above rounding. */
    private static final double TOLERANCE = 1e-10;

    /** Newton needs about six, and conjugate gradients about ten. This only bounds a run that stalls. */
    private static final int MAX_STEPS = 100;

    /** Makes the Jacobian, whose eigenvalues lie in [0, 1], definite. */
    private static final double RIDGE = 1e-10;

    /** The nearest to a matrix that is symmetric, with a unit diagonal, to within {@link Correlation#SLACK}. */
    public static NearestCorrelation to(double[][] matrix, Supervisor supervisor) {
        int n = matrix.length;
        Iterate iterate = Iterate.at(matrix, new double[n]);
        for (int step = 0; step < MAX_STEPS && iterate.residual() > TOLERANCE && !supervisor.expired(); step++) {
            iterate = search(matrix, iterate, newtonStep(iterate, supervisor), supervisor);
        }
        Correlation nearest = Correlation.of(iterate.withUnitDiagonal());
        double squares = 0;
        double largest = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double move = nearest.get(i, j) - matrix[i][j];
                squares += move * move;
                largest = Math.max(largest, Math.abs(move));
            }
        }
        return new NearestCorrelation(nearest, Math.sqrt(squares), largest, iterate.residual() <= TOLERANCE);
    }

    /** Halves the step until the objective falls, or the residual does where rounding hides that fall. */
    private static Iterate search(double[][] matrix, Iterate from, double[] step, Supervisor supervisor) {
        for (double length = 1; length > 1e-6 && !supervisor.expired(); length /= 2) {
            double[] shifts = from.shifts.clone();
            addTo(shifts, length, step);
            Iterate trial = Iterate.at(matrix, shifts);
            if (trial.objective <= from.objective + 1e-4 * length * dot(from.gradient, step)
                    || trial.residual() <= 0.5 * from.residual()) {
                return trial;
            }
        }
        return from;
    }

    /** Solves Jacobian·step = -gradient by conjugate gradients, just well enough for quadratic convergence. */
    private static double[] newtonStep(Iterate at, Supervisor supervisor) {
        double[] step = new double[at.gradient.length];
        double[] rest = Arrays.stream(at.gradient).map(entry -> -entry).toArray();
        double[] direction = rest.clone();
        double squared = dot(rest, rest);
        double target = squared * Math.max(1e-12, Math.min(1e-4, squared));
        for (int k = 0; k < MAX_STEPS && squared > target && !supervisor.expired(); k++) {
            double[] image = at.jacobianTimes(direction);
            addTo(image, RIDGE, direction);
            double length = squared / dot(direction, image);
            addTo(step, length, direction);
            addTo(rest, -length, image);
            double previous = squared;
            squared = dot(rest, rest);
            double[] next = rest.clone();
            addTo(next, squared / previous, direction);
            direction = next;
        }
        return step;
    }

    private static double dot(double[] x, double[] y) {
        return Kernels.BEST.dot(x, y, x.length);
    }

    private static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /**
     * One y, with the eigenvalues and eigenvectors of G + diag y.
     *
     * @param positives how many of the eigenvalues are above 0; they come first
     * @param objective ½‖(G + diag y)₊‖² - Σ y, which is convex and least at the answer
     * @param gradient the objective's: the diagonal of (G + diag y)₊, less 1
     */
    private record Iterate(
            double[] shifts, double[] values, double[][] vectors, int positives, double objective, double[] gradient) {
        static Iterate at(double[][] matrix, double[] shifts) {
            int n = shifts.length;
            double[][] shifted = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    shifted[i][j] = i == j ? 1 + shifts[i] : 0.5 * (matrix[i][j] + matrix[j][i]);
                }
            }
            var spectrum = Factorisations.spectrum(shifted);
            double objective = -Arrays.stream(shifts).sum();
            double[] gradient = new double[n];
            Arrays.fill(gradient, -1);
            int k = 0;
            for (; k < n && spectrum.values()[k] > 0; k++) {
                double value = spectrum.values()[k];
                double[] vector = spectrum.vectors()[k];
                objective += 0.5 * value * value;
                for (int i = 0; i < n; i++) {
                    gradient[i] += value * vector[i] * vector[i];
                }
            }
            return new Iterate(shifts, spectrum.values(), spectrum.vectors(), k, objective, gradient);
        }

        double residual() {
            return Arrays.stream(gradient).map(Math::abs).max().orElse(0);
        }

        /** The gradient's derivative along h. As A = A₊ + A₋, it is summed over whichever part has the lower rank. */
        double[] jacobianTimes(double[] h) {
            int n = h.length;
            boolean overPositives = 2 * positives <= n;
            int from = overPositives ? 0 : positives;
            int to = overPositives ? positives : n;
            double[] image = overPositives ? new double[n] : h.clone();
            double[] scratch = new double[n];
            double[] coefficients = new double[n];
            for (int k = from; k < to; k++) {
                Kernels.BEST.multiply(vectors[k], h, scratch, n);
                for (int l = 0; l < n; l++) {
                    double weight = l >= from && l < to ? 1 : 2 * values[k] / (values[k] - values[l]);
                    coefficients[l] = weight * dot(scratch, vectors[l]);
                }
                Kernels.BEST.combine(0, coefficients, vectors, n, scratch, n);
                Kernels.BEST.multiply(vectors[k], scratch, scratch, n);
                addTo(image, overPositives ? 1 : -1, scratch);
            }
            return image;
        }

        /** (G + diag y)₊ with its rows and columns scaled, which is a correlation matrix at any y. */
        double[][] withUnitDiagonal() {
            int n = shifts.length;
            double[][] root = new double[n][positives];
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < positives; k++) {
                    root[i][k] = vectors[k][i] * Math.sqrt(values[k] / Math.max(gradient[i] + 1, RIDGE));
                }
            }
            double[][] entries = new double[n][n];
            for (int i = 0; i < n; i++) {
                entries[i][i] = 1;
                for (int j = 0; j < i; j++) {
                    entries[i][j] = Math.max(-1, Math.min(1, dot(root[i], root[j])));
                    entries[j][i] = entries[i][j];
                }
            }
            return entries;
        }
    }
}
