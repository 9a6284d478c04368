package io.basketpricer.pricing.script;

import io.basketpricer.market.Law;
import io.basketpricer.numerics.Factorisations;
import io.basketpricer.numerics.Integrand;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.option.formula.Program;
import io.basketpricer.pricing.sampling.Pilot;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * How a script is simulated. A point has one normal variable per step and asset, and after those one per step and
 * extreme.
 */
final class ScriptPaths {
    /** A block of paths holds about this many numbers, 4 MB: the events' steps are quick only on long rows. */
    static final int BLOCK_NUMBERS = 1 << 19;

    /** The widest vector. */
    static final int LEAST_BLOCK = 8;

    final TimeSteps steps;
    final Law law;

    /** Of a point. */
    final int dimensions;

    /** Of one path, in additions, with a normal variable and its price at 16. */
    final long cost;

    /** Null for random points, which need none. */
    final @Nullable PathConstruction construction;

    final Scenario base;

    /**
     * One law as the paths need it.
     *
     * @param root of the correlation matrix, with a column for each asset
     * @param copulaRoot of the correlations of the extremes' normal variables
     */
    record Scenario(BumpedLaw law, double[][] root, double[][] copulaRoot) {}

    /**
     * @param sobol whether the points are Sobol's, whose first coordinates should carry the most variance
     * @param leastSteps over the trade's life, if there are several extremes: only their copula needs short steps
     */
    ScriptPaths(TimeSteps onDates, boolean sobol, int leastSteps) {
        Law dates = onDates.dates();
        int extremes = onDates.extremes().count();
        Law coarse = extremes == 0 ? dates.cutAtVolatilityPillars() : dates.cutAtAllPillars();
        law = extremes < 2 ? coarse : coarse.subdivided(dates.time(dates.dates() - 1), leastSteps, 1);
        steps = onDates.refinedTo(law);
        dimensions = law.dates() * (law.assets() + extremes);
        long[] costs = steps.script().events().stream().mapToLong(Program::cost).toArray();
        long ofCalls = steps.calls().stream()
                .flatMap(List::stream)
                .mapToLong(call -> costs[call.event()])
                .sum();
        cost = dimensions * (16L + law.assets() / 4) + ofCalls;
        double[][] byStep = Vectors.transposed(steps.base().deviations);
        double[] variances = Vectors.of(byStep.length, k -> Vectors.dot(byStep[k], byStep[k]));
        construction = sobol ? PathConstruction.of(variances) : null;
        double[][] matrix = law.correlation().matrix();
        double[][] root = sobol ? Factorisations.principalRoot(matrix) : Factorisations.triangularRoot(matrix);
        double[][] copulaRoot = steps.extremes().copulaRoot(matrix);
        base = new Scenario(steps.base(), Vectors.firstColumns(root, law.assets()), copulaRoot);
    }

    /** Bumped correlations get a root that gives nearby paths: their Cholesky factor, turned as the base's root turns its own. */
    Scenario scenario(Bump bump) {
        BumpedLaw bumped = steps.bumped(bump);
        if (!bumped.movesCorrelations()) {
            return new Scenario(bumped, base.root, base.copulaRoot);
        }
        var before =
                new DMatrixRMaj(Factorisations.triangularRoot(law.correlation().matrix()));
        var turn = new DMatrixRMaj(law.assets(), law.assets());
        CommonOps_DDRM.solve(before, new DMatrixRMaj(base.root), turn);
        double[][] matrix = bumped.correlations();
        double[][] root = Vectors.product(Factorisations.triangularRoot(matrix), turn.get2DData());
        return new Scenario(bumped, root, steps.extremes().copulaRoot(matrix));
    }

    /** Few enough paths that their rows fit, and that so many runs of each take some tens of milliseconds at most. */
    int block(int runs) {
        long scratch = steps.script().events().stream().mapToLong(Program::rows).sum();
        long rows = dimensions + steps.registers().count() + scratch;
        long fitting = Math.min(BLOCK_NUMBERS / rows, (1L << 26) / (runs * cost));
        return (int) Math.max(LEAST_BLOCK, Math.min(Integrand.BLOCK, Long.highestOneBit(fitting)));
    }

    /** What some paths pay, which do not depend on the request's seed. */
    double[] pilot(int count) {
        int block = Math.min(count, block(1));
        var runner = new PathRunner(this, block);
        return Pilot.draw(count, dimensions, block, points -> {
            runner.load(points, block);
            return runner.payoffs(base, false);
        });
    }
}
