package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.numbers.core.Norm;
import org.apache.commons.numbers.core.Sum;

/** A partition of a cube, refined by halving the cell with the largest error indicator. It serves one thread. */
public final class Mesh {
    /**
     * Errors of unrelated signs add up like a random walk, to about their root sum of squares. This many times that
     * covers them, and also a single cell whose indicator falls short.
     */
    private static final double DEVIATIONS = 3;

    /** The weights are good to 4e-14, and the integrand's own rounding is of that order too. */
    private static final double ROUNDING = 2e-13;

    /** The totals are summed afresh whenever the mesh has grown by this share: a running sum would cancel away. */
    private static final int GROWTH_BETWEEN_TOTALS = 16;

    private final CellIntegrand integrand;
    private final Splitter splitter;
    private final PriorityQueue<Cell> open = new PriorityQueue<>((a, b) -> Double.compare(b.error(), a.error()));
    /** Cells that are exact, or too small to halve. */
    private final List<Cell> settled = new ArrayList<>();

    private int splits;
    private double fraction;

    private Mesh(CellIntegrand integrand, Splitter splitter) {
        this.integrand = integrand;
        this.splitter = splitter;
    }

    /** The mesh of one cell. */
    public static Mesh of(Box cube, CellIntegrand integrand, Splitter splitter) {
        return over(List.of(integrand.integrate(cube)), integrand, splitter);
    }

    /** The mesh of cells that partition a cube, and that the integrand has integrated already. */
    public static Mesh over(List<Cell> cells, CellIntegrand integrand, Splitter splitter) {
        var mesh = new Mesh(integrand, splitter);
        cells.forEach(mesh::add);
        return mesh;
    }

    /**
     * Halves cells until there have been so many splits in all, the budget is satisfied, or nothing is left to gain.
     *
     * @param planned the splits that count as all of the work, for the reports of progress
     * @return false if the time was up first
     */
    public boolean refine(int maxSplits, int planned, Budget budget) {
        while (true) {
            Totals totals = totals();
            Estimate estimate = totals.estimate();
            double share = Math.max(budget.progressAt(estimate.error()), splits / Math.max(1.0, planned));
            fraction = Math.min(1, Math.max(fraction, share));
            budget.report(fraction, integrand.evaluations(), estimate);
            boolean hopeless = budget.pursued() && totals.fixed > budget.tolerance() && totals.open <= totals.fixed / 2;
            if (splits >= maxSplits || open.isEmpty() || hopeless || budget.satisfiedBy(estimate.error())) {
                return true;
            }
            int nextTotal = Math.min(maxSplits, splits + 1 + (open.size() + settled.size()) / GROWTH_BETWEEN_TOTALS);
            while (splits < nextTotal && !open.isEmpty()) {
                if (budget.expired()) {
                    return false;
                }
                splitWorst();
            }
        }
    }

    public Estimate estimate() {
        return totals().estimate();
    }

    public int splits() {
        return splits;
    }

    /** The cells, with those of one shape together: the order in which the integrand's tables serve them best. */
    public List<Cell> cells() {
        var cells = new ArrayList<>(settled);
        cells.addAll(open);
        cells.sort(Comparator.comparingLong(cell -> cell.box().shape()));
        return cells;
    }

    private void splitWorst() {
        Cell worst = open.remove();
        List<Cell> halves = splitter.split(worst.box(), integrand);
        if (halves.isEmpty()) {
            settled.add(worst);
        } else {
            halves.forEach(this::add);
            splits++;
        }
    }

    private void add(Cell cell) {
        (cell.error() > 0 ? open : settled).add(cell);
    }

    private Totals totals() {
        Sum value = Sum.create();
        double fixed = integrand.fixedError();
        for (Cell cell : settled) {
            value.add(cell.value());
            fixed += ROUNDING * Math.abs(cell.value()) + cell.error();
        }
        double[] errors = new double[open.size()];
        int count = 0;
        for (Cell cell : open) {
            value.add(cell.value());
            fixed += ROUNDING * Math.abs(cell.value());
            errors[count++] = cell.error();
        }
        double random = open.isEmpty() ? 0 : DEVIATIONS * Norm.EUCLIDEAN.of(errors);
        return new Totals(value.getAsDouble(), systematicError() + random, fixed);
    }

    /**
     * The error that the open cells have in common. Cells of one shape have the same nodes, so a kink or a jump that
     * cuts them alike, as one along an axis does, makes them all err the same way, and their rules differ the same way.
     * The signed differences are therefore summed within each shape before their absolute values are taken: that is the
     * indicator of the composite rule on those cells. The floors are added up in full.
     */
    private double systematicError() {
        // For each shape, the sum of the floors and then that of each difference.
        var byShape = new LinkedHashMap<Long, double[]>();
        for (Cell cell : open) {
            long shape = RecyclingCache.scrambled(cell.box().shape());
            double[] sums = byShape.computeIfAbsent(
                    shape, first -> new double[cell.box().dimensions() + 3]);
            sums[0] += cell.floor();
            for (int f = 1; f < sums.length; f++) {
                sums[f] += cell.difference(f - 1);
            }
        }
        double error = 0;
        for (double[] sums : byShape.values()) {
            error += Math.max(sums[0], Vectors.sumOfSizes(Arrays.copyOfRange(sums, 1, sums.length)));
        }
        return error;
    }

    /** The sum of the values, and the errors that refinement can and cannot reduce. */
    private record Totals(double value, double open, double fixed) {
        Estimate estimate() {
            return new Estimate(value, open + fixed);
        }
    }
}
