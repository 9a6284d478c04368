package io.basketpricer.contract.translation;

import static java.util.Objects.requireNonNull;

import io.basketpricer.contract.ModelSpec;
import io.basketpricer.contract.reading.Faults;
import io.basketpricer.contract.reading.Words;
import io.basketpricer.market.Correlation;
import io.basketpricer.market.NearestCorrelation;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.pricing.core.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the model's {@code correlation} or {@code correlationMatrix}, and repairs it when asked to. */
final class CorrelationCheck {
    private static final String NUMBER = "/model/correlation";
    private static final String MATRIX = "/model/correlationMatrix";
    private static final String NO_REPAIR = " This is not something that repairCorrelation mends.";

    /** A stressed correlation may pass 1, and can be repaired. One past this is a percentage or a slip. */
    private static final double LARGEST_REPAIRABLE = 2;

    private final Faults faults;
    private final PerAsset lists;
    private final int assets;
    private final boolean repair;
    private String pointer = MATRIX;
    private @Nullable Correlation valid;
    private double @Nullable [][] indefinite;
    private double smallestEigenvalue;

    CorrelationCheck(ModelSpec model, PerAsset lists, Faults faults) {
        this.faults = faults;
        this.lists = lists;
        assets = lists.assets();
        repair = Boolean.TRUE.equals(model.repairCorrelation());
        Double number = model.correlation();
        double[][] matrix = model.correlationMatrix();
        faults.conflict("/model", "correlation", number, "correlationMatrix", matrix);
        if (number != null) {
            checkNumber(number);
        }
        if (matrix != null) {
            checkMatrix(matrix);
        } else if (number == null && assets == 1) {
            valid = Correlation.uniform(1, 1);
        } else if (assets > 1 && !faults.isAt(MATRIX)) {
            faults.require(
                    number, NUMBER, "correlation (one number for all pairs) or correlationMatrix; 0 is never assumed");
        }
    }

    boolean needsRepair() {
        return indefinite != null;
    }

    /** For a request without faults. A repair, which can take seconds, happens here and adds its warnings. */
    Correlation correlation(Supervisor supervisor, List<Warning> warnings) {
        if (indefinite == null) {
            return requireNonNull(valid);
        }
        var nearest = NearestCorrelation.to(indefinite, supervisor);
        warnings.add(new Warning(
                "correlation-repaired",
                "The smallest eigenvalue was " + Words.roughly(smallestEigenvalue)
                        + ", so the nearest correlation matrix was priced instead. It moved by "
                        + Words.roughly(nearest.distance())
                        + " in the Frobenius norm, and no entry by more than " + Words.roughly(nearest.largestMove())
                        + ".",
                pointer));
        if (!nearest.complete()) {
            warnings.add(new Warning(
                    "repair-incomplete",
                    "The repair stopped early: the matrix that was priced is valid, but not quite"
                            + " the nearest. Raise timeLimitSeconds.",
                    "/timeLimitSeconds"));
        }
        return nearest.correlation();
    }

    private void checkNumber(double number) {
        pointer = NUMBER;
        if (Math.abs(number) > 1 + Correlation.SLACK) {
            faults.outOfRange(NUMBER, number, "A correlation is a fraction from -1 to 1: 30% is 0.3.");
        } else if (assets > 0) {
            try {
                valid = Correlation.uniform(assets, number);
            } catch (Correlation.IndefiniteException e) {
                double[][] matrix = Vectors.zeros(assets, assets);
                for (int i = 0; i < assets; i++) {
                    Arrays.fill(matrix[i], number);
                    matrix[i][i] = 1;
                }
                noteIndefinite(
                        matrix,
                        e,
                        "With " + assets + " assets, a correlation for all pairs is at least -1/" + (assets - 1)
                                + ". Raise it");
            }
        }
    }

    private void checkMatrix(double[][] matrix) {
        pointer = MATRIX;
        int before = faults.count();
        int size = assets > 0 ? assets : matrix.length;
        if (matrix.length != size) {
            faults.add(
                    "wrong-length",
                    MATRIX,
                    "Got " + matrix.length + " rows. Give one per asset: " + lists.counted() + ".");
        }
        boolean readable = true;
        for (int i = 0; i < matrix.length; i++) {
            if (matrix.length == size && matrix[i].length != size) {
                faults.add(
                        "wrong-length",
                        MATRIX + "/" + i,
                        "Got a row of " + matrix[i].length + ". Give the whole row, with " + size + " numbers.");
            }
            readable &= Arrays.stream(matrix[i]).noneMatch(Double::isNaN);
        }
        if (faults.count() == before) {
            checkEntries(matrix);
        }
        if (faults.count() == before && readable) {
            try {
                valid = Correlation.of(matrix);
            } catch (Correlation.IndefiniteException e) {
                noteIndefinite(matrix, e, "No assets can have all these correlations together. Correct them");
            }
        }
    }

    private void checkEntries(double[][] matrix) {
        int n = matrix.length;
        int[] notUnit = IntStream.range(0, n)
                .filter(i -> Math.abs(matrix[i][i] - 1) > Correlation.SLACK)
                .toArray();
        for (int i : notUnit) {
            faults.add(
                    "not-unit-diagonal",
                    MATRIX + "/" + i + "/" + i,
                    "Got " + Words.number(matrix[i][i]) + " on the diagonal, where 1 belongs."
                            + (matrix[i][i] == 100 ? " If these are percentages, give fractions: 30% is 0.3." : "")
                            + (matrix[i][i] > 0
                                    ? " It looks like a covariance matrix: divide entry (i, j) by the volatilities of i and j."
                                    : "")
                            + NO_REPAIR);
        }
        // When the whole matrix is on another scale, the size of each entry is no further fault.
        double largest =
                2 * notUnit.length > n ? Double.MAX_VALUE : repair ? LARGEST_REPAIRABLE : 1 + Correlation.SLACK;
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                checkPair(matrix[i][j], matrix[j][i], i, j, largest);
            }
        }
    }

    private void checkPair(double upper, double lower, int i, int j, double largest) {
        if (Math.abs(upper - lower) > Correlation.SLACK) {
            faults.add(
                    "not-symmetric",
                    MATRIX + "/" + i + "/" + j,
                    faults.isFull()
                            ? ""
                            : "Got " + Words.number(upper) + " here and " + Words.number(lower) + " at " + MATRIX + "/"
                                    + j + "/" + i + ". The two must be equal." + NO_REPAIR);
        } else if (Math.abs(upper) > largest) {
            faults.outOfRange(
                    MATRIX + "/" + i + "/" + j,
                    upper,
                    "A correlation is a fraction from -1 to 1: 30% is 0.3."
                            + " With repairCorrelation, entries up to 2 in size are moved into that range.");
        }
    }

    private void noteIndefinite(double[][] matrix, Correlation.IndefiniteException cause, String cure) {
        indefinite = matrix;
        smallestEigenvalue = cause.smallestEigenvalue();
        if (!repair) {
            faults.add(
                    "not-positive-semidefinite",
                    pointer,
                    "The smallest eigenvalue is " + Words.roughly(smallestEigenvalue) + ", and none may be negative. "
                            + cure + ", or set repairCorrelation to true to price with the nearest valid matrix.");
        }
    }
}
