package io.basketpricer.numerics.adaptive;

import io.basketpricer.numerics.Supervisor;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The two default weight tables for four assets on one thread, by the service's solver and by EJML. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 1)
@Measurement(iterations = 2)
public class WeightTableBenchmark {
    private static final List<RuleSpec> DEFAULTS = List.of(new RuleSpec(4, 18, 3), new RuleSpec(4, 24, 3));

    @Benchmark
    public List<WeightTable> conjugateGradients() {
        return DEFAULTS.stream()
                .map(spec -> WeightTable.build(spec, Supervisor.NONE))
                .toList();
    }

    @Benchmark
    public List<double[][]> ejmlNormalEquations() {
        return DEFAULTS.stream().map(spec -> new DenseFit(spec).weights()).toList();
    }
}
