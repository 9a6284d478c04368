package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Budget;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import io.basketpricer.numerics.adaptive.Mesh;
import io.basketpricer.pricing.core.Details;
import io.basketpricer.pricing.core.Valuation;
import io.basketpricer.pricing.core.Wanted;
import io.basketpricer.pricing.core.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The runs of one request. The first also gives the mesh and the Greeks; the price is the median of all. */
record Runs(Problem problem, Wanted wanted, GreekIntegrals greeks, Budget budget) {
    /** Later runs go to the threads so many at a time, which bounds their memory and spaces the reports. */
    private static final int BATCH = 4;

    /** The cells are left out unless they are to be drawn. */
    private record Run(Estimate price, long evaluations, boolean finished, List<Cell> cells) {}

    Valuation value() {
        int asked = problem.settings().runs();
        // Without a random choice of axis, every run would repeat the first.
        boolean random = problem.geometric() && problem.rules().dimensions() > 1;
        int distinct = random ? asked : 1;
        Run first = run(
                0,
                budget.reportingTo(
                        soFar -> budget.report(soFar.fraction() / distinct, soFar.evaluations(), soFar.estimate())));
        long evaluations = first.evaluations;
        var prices = new ArrayList<>(Collections.nCopies(random ? 1 : asked, first.price));
        for (int start = 1; start < distinct && !budget.expired(); start += BATCH) {
            int offset = start;
            for (Run run : budget.map(Math.min(BATCH, distinct - start), r -> run(offset + r, budget.silent()))) {
                evaluations += run.evaluations;
                // One that was cut short would only spoil the median.
                if (run.finished) {
                    prices.add(run.price);
                }
            }
            budget.report((double) prices.size() / distinct, evaluations, median(prices));
        }
        Estimate price = median(prices);
        double[] values = prices.stream().mapToDouble(Estimate::value).toArray();
        List<Details.Cell> mesh = wanted.mesh() ? drawn(first.cells, price.error()) : null;
        String splitting = problem.geometric() ? "geometrical random splitting" : "fully adaptive splitting";
        return greeks.addTo(new Valuation(price, "adaptive integration with " + splitting, evaluations))
                .withDetails(new Details.Meshed(problem.settings(), values, mesh))
                .plusWarnings(prices.size() < asked ? List.of(cutShort(prices.size(), asked)) : List.of());
    }

    private Run run(int index, Budget reporting) {
        int splits = problem.splits();
        int dimensions = problem.rules().dimensions();
        var integrand = new PayoffIntegrand(problem, PayoffIntegrand.PRICE, AdaptiveLimits.CACHE_BYTES);
        Mesh mesh = Mesh.of(Box.cube(dimensions, problem.truncation()), integrand, problem.splitter(index));
        boolean withGreeks = index == 0 && !greeks.isEmpty();
        int usual = AdaptiveLimits.defaultSplits(problem.settings().splitting(), dimensions);
        int integratedAt = -1;
        if (withGreeks && splits > 4 * usual && mesh.refine(usual, splits, reporting)) {
            // A long run may use up all the time, so the Greeks get a first value on the way.
            greeks.integrate(mesh, budget);
            integratedAt = mesh.splits();
        }
        boolean finished = mesh.refine(splits, splits, reporting);
        if (withGreeks && mesh.splits() != integratedAt) {
            greeks.integrate(mesh, budget);
        }
        List<Cell> cells = index == 0 && wanted.mesh() ? mesh.cells() : List.of();
        return new Run(mesh.estimate(), integrand.evaluations(), finished, cells);
    }

    /** The middle run, with its own error. Runs share most of their bias, so their spread says nothing of it. */
    private static Estimate median(List<Estimate> prices) {
        var sorted = new ArrayList<>(prices);
        sorted.sort(Comparator.comparingDouble(Estimate::value));
        Estimate lower = sorted.get((sorted.size() - 1) / 2);
        return lower.plus(sorted.get(sorted.size() / 2)).times(0.5);
    }

    private static Warning cutShort(int done, int asked) {
        return new Warning(
                "runs-cut-short",
                "The time allowed " + done + " of the " + asked + " runs. Raise timeLimitSeconds, or submit a job.",
                "/method/runs");
    }

    /** The cells, with the price's error shared out in proportion to their indicators. */
    private static List<Details.Cell> drawn(List<Cell> cells, double error) {
        double total = cells.stream().mapToDouble(Cell::error).sum();
        return cells.stream()
                .map(cell -> new Details.Cell(
                        corner(cell.box(), -1), corner(cell.box(), 1), total > 0 ? cell.error() / total * error : 0))
                .toList();
    }

    private static double[] corner(Box box, int side) {
        return Vectors.of(box.dimensions(), k -> box.centre(k) + side * box.halfWidth(k));
    }
}
