package io.basketpricer.pricing.script;

import io.basketpricer.numerics.kernel.Kernels;
import io.basketpricer.option.ResolvedScript;
import io.basketpricer.option.formula.BlockEvaluator;
import io.basketpricer.option.formula.Program;
import io.basketpricer.option.script.Call;
import io.basketpricer.option.script.Registers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A script's registers for a block of paths or nodes, and its events on them. It serves one thread. */
final class Machine {
    /** By register. */
    final double[][] rows;

    private final Registers registers;
    private final List<BlockEvaluator> events;
    private final boolean[] stops;

    Machine(ResolvedScript script, int block) {
        registers = script.registers();
        rows = new double[registers.count()][block];
        events = script.events().stream().map(event -> event.onBlocks(block)).toList();
        stops = new boolean[events.size()];
        for (int e = 0; e < stops.length; e++) {
            stops[e] = Arrays.stream(script.events().get(e).writes()).anyMatch(r -> r == registers.alive());
        }
    }

    /** Runs a call, and returns the sum of the weights, if any are given, of the points that it stops. */
    double run(Call call, double @Nullable [] weights, int count, Program.Observer observer) {
        for (int j = 0; j < call.dateValues().length; j++) {
            Arrays.fill(rows[registers.dateValue(j)], 0, count, call.dateValues()[j]);
        }
        double before = alive(call, weights, count);
        events.get(call.event()).run(rows, count, observer);
        return before - alive(call, weights, count);
    }

    private double alive(Call call, double @Nullable [] weights, int count) {
        return weights != null && stops[call.event()] ? Kernels.BEST.dot(rows[registers.alive()], weights, count) : 0;
    }
}
