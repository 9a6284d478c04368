package io.basketpricer.option.script;

import io.basketpricer.contract.Translations;
import io.basketpricer.option.Product;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.PlainPaths.Path;
import io.basketpricer.pricing.Trade;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Runs a request's compiled programs on a block of the interpreter's paths, and compares what the two pay. */
final class PathAgreement {
    private static final int PATHS = 12;

    private PathAgreement() {}

    static void check(JsonNode request, long seed) {
        var interpreter = new ScriptInterpreter(request);
        var random = new SplittableRandom(seed);
        List<Path> paths =
                Stream.generate(() -> interpreter.draw(random)).limit(PATHS).toList();
        Trade trade = Translations.translate(request.toString()).trade();
        var script = ResolvedScript.of(trade.model(), (Product.Script) trade.product());
        List<SortedMap<Double, Double>> compiled =
                run(script, trade.product().observations().open(), paths);
        for (int n = 0; n < PATHS; n++) {
            SortedMap<Double, Double> plain = interpreter.run(paths.get(n)).amounts();
            SortedMap<Double, Double> gaps = new TreeMap<>(compiled.get(n));
            plain.forEach((time, amount) -> gaps.merge(time, -amount, Double::sum));
            double size = 1 + plain.values().stream().mapToDouble(Math::abs).sum();
            if (!gaps.values().stream().allMatch(gap -> Math.abs(gap) < 1e-11 * size)) {
                throw new AssertionError(
                        "Path %d pays %s, against %s: %s".formatted(n, compiled.get(n), plain, request));
            }
        }
    }

    /** Each path's amounts by payment time. On the way, bounds around the whole block must hold every register. */
    static List<SortedMap<Double, Double>> run(ResolvedScript script, double[] times, List<Path> paths) {
        Registers registers = script.registers();
        double[][] rows = new double[registers.count()][paths.size()];
        for (int r = 0; r < rows.length; r++) {
            Arrays.fill(rows[r], script.start()[r]);
        }
        List<SortedMap<Double, Double>> amounts = new ArrayList<>();
        for (int n = 0; n < paths.size(); n++) {
            SortedMap<Double, Double> owed = new TreeMap<>();
            script.owed().forEach(payment -> owed.merge(payment.time(), payment.amount(), Double::sum));
            amounts.add(owed);
        }
        List<BlockEvaluator> evaluators = script.events().stream()
                .map(event -> event.onBlocks(paths.size()))
                .toList();
        for (int k = 0; k < script.calls().size(); k++) {
            for (Call call : script.calls().get(k)) {
                load(registers, rows, call, times[k], paths);
                double[] lower = Arrays.stream(rows)
                        .mapToDouble(row -> Arrays.stream(row).min().orElseThrow())
                        .toArray();
                double[] upper = Arrays.stream(rows)
                        .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                        .toArray();
                boolean defined = Arrays.stream(lower).allMatch(Double::isFinite)
                        && Arrays.stream(upper).allMatch(Double::isFinite);
                evaluators.get(call.event()).run(rows, paths.size(), Program.Observer.NONE);
                if (defined) {
                    script.events().get(call.event()).onIntervals().bound(lower, upper);
                    checkWithin(rows, lower, upper);
                }
                for (int n = 0; n < paths.size(); n++) {
                    amounts.get(n).merge(call.paymentTime(), rows[registers.paid()][n], Double::sum);
                }
            }
        }
        return amounts;
    }

    private static void load(Registers registers, double[][] rows, Call call, double time, List<Path> paths) {
        for (int j = 0; j < call.dateValues().length; j++) {
            Arrays.fill(rows[registers.dateValue(j)], call.dateValues()[j]);
        }
        for (int n = 0; n < paths.size(); n++) {
            Path path = paths.get(n);
            double[] lowest = path.extremes(call.watchedFrom(), time, true);
            double[] highest = path.extremes(call.watchedFrom(), time, false);
            for (int i = 0; i < registers.assets(); i++) {
                rows[registers.price(i)][n] = path.at(time)[i];
                rows[registers.lowest(i)][n] = lowest[i];
                rows[registers.highest(i)][n] = highest[i];
            }
        }
    }

    private static void checkWithin(double[][] rows, double[] lower, double[] upper) {
        for (int r = 0; r < rows.length; r++) {
            for (double value : rows[r]) {
                if (value < lower[r] || value > upper[r]) {
                    throw new AssertionError(
                            "Register %d is %s, outside [%s, %s]".formatted(r, value, lower[r], upper[r]));
                }
            }
        }
    }
}
