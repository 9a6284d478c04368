package io.basketpricer.pricing.script;

import io.basketpricer.numerics.Vectors;
import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.pricing.core.UnpriceableException;
import io.basketpricer.pricing.script.Extremes.Extreme;
import io.basketpricer.pricing.script.Extremes.Watch;
import io.basketpricer.pricing.script.ScriptPaths.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Simulates a block of paths, a step at a time and under any scenario, and runs the script on them. It serves one thread. */
final class PathRunner {
    final EventRunner events;

    /** By path, how many steps it began alive in the last run. */
    final double[] lifetimes;

    /** By step and asset, the independent standard normal increments. Those of random points are the points' own rows. */
    final double[][] increments;

    private final ScriptPaths paths;
    private final Extremes extremes;
    private final int assets;
    private final double[] zeros;
    private final double[][] correlated;

    /** By asset, ln(price / median). */
    private final double[][] logs;

    /** By extreme, its asset's ln(price / spot) at the end of the last step. */
    private final double[][] ends;

    private double[][] points = new double[0][];
    private int count;

    PathRunner(ScriptPaths paths, int block) {
        this.paths = paths;
        extremes = paths.steps.extremes();
        assets = paths.law.assets();
        events = new EventRunner(paths.steps, block);
        lifetimes = new double[block];
        increments = Vectors.zeros(paths.law.observations(), paths.construction == null ? 0 : block);
        zeros = new double[Math.max(assets, extremes.count())];
        correlated = Vectors.zeros(zeros.length, block);
        logs = Vectors.zeros(assets, block);
        ends = Vectors.zeros(extremes.count(), block);
    }

    /** Takes the paths of the next runs. */
    void load(double[][] newPoints, int newCount) {
        points = newPoints;
        count = newCount;
        if (paths.construction == null) {
            System.arraycopy(points, 0, increments, 0, increments.length);
        } else {
            paths.construction.increments(points, assets, increments, count);
        }
    }

    /** The sum of each path's discounted payments. One that is not finite is a fault in the script. */
    double[] payoffs(Scenario scenario, boolean booked) {
        run(scenario, Program.Observer.NONE, booked ? call -> events.book(call.paymentTime()) : call -> {});
        if (!Double.isFinite(Kernels.BEST.dot(events.paid, events.weights, count))) {
            run(scenario, Program.Observer.NONE, this::check);
        }
        return events.paid;
    }

    void run(Scenario scenario, Program.Observer observer, Consumer<Call> afterCall) {
        events.start(scenario.law(), count);
        Arrays.fill(lifetimes, 0);
        Arrays.stream(logs).forEach(row -> Arrays.fill(row, 0));
        Arrays.stream(ends).forEach(row -> Arrays.fill(row, 0));
        for (int k = 0; k < paths.steps.count(); k++) {
            Vectors.addTo(lifetimes, 1, events.rows[events.registers.alive()], count);
            correlate(scenario.root(), increments, k * assets);
            for (int i = 0; i < assets; i++) {
                Vectors.addTo(logs[i], scenario.law().deviations[i][k], correlated[i], count);
            }
            if (extremes.count() > 0) {
                drawExtremes(scenario, k);
            }
            List<Call> calls = paths.steps.calls().get(k);
            for (int i = 0; i < assets && !calls.isEmpty(); i++) {
                events.setPrices(events.registers.price(i), scenario.law().medians[i][k], logs[i]);
            }
            for (Call call : calls) {
                events.run(call, observer);
                afterCall.accept(call);
            }
        }
    }

    private void correlate(double[][] root, double[][] normals, int first) {
        Kernels.BEST.transform(zeros, root, Arrays.copyOfRange(normals, first, first + root.length), correlated, count);
    }

    private void drawExtremes(Scenario scenario, int step) {
        BumpedLaw law = scenario.law();
        correlate(scenario.copulaRoot(), points, increments.length + step * extremes.count());
        for (Extreme extreme : extremes.distinct()) {
            int i = extreme.asset();
            double median = StrictMath.log(law.medians[i][step] / law.spots[i]);
            double variance = law.deviations[i][step] * law.deviations[i][step];
            extreme.draw(ends[extreme.index()], median, logs[i], variance, correlated[extreme.index()], count);
        }
        for (Watch watch : extremes.watches()) {
            events.observe(watch, correlated[watch.extreme().index()]);
        }
    }

    private void check(Call call) {
        double[] amounts = events.rows[events.registers.paid()];
        double[] alive = events.rows[events.registers.alive()];
        int[] faulty = Vectors.places(count, n -> !Double.isFinite(amounts[n] + alive[n]));
        if (faulty.length == 0) {
            return;
        }
        var prices = new StringJoiner(", ");
        for (int i = 0; i < Math.min(assets, 10); i++) {
            prices.add("S" + (i + 1) + " = " + events.rows[events.registers.price(i)][faulty[0]]);
        }
        throw new UnpriceableException(
                "payoff-not-finite",
                "On date " + (long) call.dateValues()[0] + " of this event, at " + prices
                        + ", a payment or the test for stopping has no finite value. Look for a division by 0, the"
                        + " log or root of a negative number, or an overflow, here or where its state was set,"
                        + " and guard it with if(test, a, b).",
                "/option/events/" + call.event() + "/script");
    }
}
