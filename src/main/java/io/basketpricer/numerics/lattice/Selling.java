package io.basketpricer.numerics.lattice;

import io.basketpricer.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Selling's decomposition of a positive definite matrix M of order d ≤ 3, as {@code Σ weight·e·eᵀ} with weights of 0 or
 * more and short integer vectors e. A normal variable with covariance M is then a sum of independent ones along
 * directions of the lattice (Conway and Sloane 1992). Each pair i, j has the weight {@code -b_i·M·b_j} and the direction
 * {@code p_i - p_j}.
 *
 * @param superbase d + 1 integer vectors b that add up to 0, and are obtuse under M
 * @param simplex d + 1 integer points p, of which {@code b_k·(p_i - p_j)} is 1 for k = i, -1 for k = j, and otherwise 0
 */
record Selling(double[][] superbase, double[][] simplex) {
    /** One term of the decomposition. */
    record Term(double[] direction, double weight) {
        boolean isAlongAnAxis() {
            return Vectors.sumOfSizes(direction) == 1;
        }
    }

    static Selling of(double[][] matrix) {
        int d = matrix.length;
        var selling = new Selling(
                Vectors.rows(d + 1, i -> Vectors.of(d, axis -> i == d ? -1 : i == axis ? 1 : 0)),
                Vectors.rows(d + 1, i -> Vectors.of(d, axis -> i == axis ? 1 : 0)));
        // Each exchange lowers Σ b·M·b, so they end.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < d; i++) {
                for (int j = i + 1; j <= d; j++) {
                    if (selling.weight(matrix, i, j) < -1e-12 * matrix[0][0]) {
                        selling.exchange(i, j);
                        changed = true;
                    }
                }
            }
        }
        return selling;
    }

    /** Of the matrix that this was made for, or of one near it, whose weights may then be slightly below 0. */
    List<Term> terms(double[][] matrix) {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < simplex.length; i++) {
            for (int j = i + 1; j < simplex.length; j++) {
                terms.add(new Term(Vectors.plus(simplex[i], -1, simplex[j]), weight(matrix, i, j)));
            }
        }
        return terms;
    }

    private double weight(double[][] matrix, int i, int j) {
        return -Vectors.dot(superbase[i], Vectors.products(matrix, superbase[j]));
    }

    /** b_i changes its sign, and the vectors other than b_j make up for it. p_i is reflected in those others' mean. */
    private void exchange(int i, int j) {
        double share = 2.0 / (simplex.length - 2);
        simplex[i] = Vectors.times(-1, simplex[i]);
        for (int k : Vectors.places(simplex.length, other -> other != i && other != j)) {
            superbase[k] = Vectors.plus(superbase[k], share, superbase[i]);
            simplex[i] = Vectors.plus(simplex[i], share, simplex[k]);
        }
        superbase[i] = Vectors.times(-1, superbase[i]);
    }
}
