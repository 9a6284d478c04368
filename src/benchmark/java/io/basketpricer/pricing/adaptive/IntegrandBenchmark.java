package io.basketpricer.pricing.adaptive;

import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.adaptive.Box;
import io.basketpricer.numerics.adaptive.Cell;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The integrand and the rules' sums on the cells of the paper's runs for 2, 3 and 4 assets, in the runs' own order. The
 * rows that end in {@code :nodes} give the time for one node. The engine's time includes its guard and filling its
 * tables, which start empty on each pass over the cells.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Thread)
public class IntegrandBenchmark {
    /** The nodes evaluated. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Count {
        public long nodes;

        @Setup(Level.Iteration)
        public void clear() {
            nodes = 0;
        }
    }

    @Param({"table1-call-100", "table3-call-90", "table4-call-80"})
    public String id;

    private PaperRun run;
    private List<Box> boxes;
    private PayoffIntegrand integrand;
    private int next;

    @Setup
    public void load() {
        run = new PaperRun(id);
        boxes = run.boxes();
    }

    @Benchmark
    public Cell tables(Count count) {
        if (next == 0) {
            integrand = run.integrand();
        }
        return integrand.integrate(nextBox(count));
    }

    @Benchmark
    public Estimate plainExp(Count count) {
        return run.plainly(nextBox(count));
    }

    private Box nextBox(Count count) {
        Box box = boxes.get(next);
        next = (next + 1) % boxes.size();
        count.nodes += run.nodesPerCell();
        return box;
    }
}
