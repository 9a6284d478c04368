package io.basketpricer.pricing.adaptive;

import static io.basketpricer.pricing.adaptive.Grs.PRICER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.basketpricer.ReferenceCase;
import io.basketpricer.numerics.Estimate;
import io.basketpricer.numerics.kernel.Simd;
import io.basketpricer.pricing.core.DeltaMethod;
import io.basketpricer.pricing.core.Greek;
import io.basketpricer.pricing.core.Method;
import io.basketpricer.pricing.core.Outcome;
import io.basketpricer.pricing.core.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prices in JVMs of their own, where the tables too are built afresh. */
class RepeatabilityTest {
    /** Symmetric, so cells tie, and one differing bit would change the mesh. */
    private static final List<String> CASES = List.of("table1-call-100", "ex1", "ex7");

    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @TempDir
    Path folder;

    /** Writes the kernels in use and then the results to a file. */
    public static void main(String[] arguments) throws IOException {
        Files.write(Path.of(arguments[0]), report());
    }

    @Test
    void givesTheSameBitsBeforeAndAfterTheOptimisingCompiler() throws Exception {
        List<String> cold = inAnotherJvm(VECTORS, "-XX:TieredStopAtLevel=1");

        for (int round = 0; round < 10; round++) {
            assertThat(report()).isEqualTo(cold);
        }
    }

    @Test
    void givesTheSameResultsOnPlainLoops() throws Exception {
        List<String> plain = inAnotherJvm();
        List<String> vector = report();

        assertThat(plain).startsWith("plain").hasSameSizeAs(vector);
        assertThat(vector).startsWith("vector");
        for (int line = 1; line < plain.size(); line++) {
            Estimate found = parse(plain.get(line));
            Estimate expected = parse(vector.get(line));
            assertThat(found.value()).isCloseTo(expected.value(), within(expected.error()));
            assertThat(found.error()).isCloseTo(expected.error(), within(expected.error() / 2));
        }
    }

    private static List<String> report() {
        Stream<String> lines = CASES.stream()
                .map(ReferenceCase::named)
                .flatMap(RepeatabilityTest::priceAndDeltas)
                .map(estimate -> estimate.value() + " " + estimate.error());
        return Stream.concat(Stream.of(Simd.available() ? "vector" : "plain"), lines)
                .toList();
    }

    private static Stream<Estimate> priceAndDeltas(ReferenceCase reference) {
        var method = new Method.Adaptive(Method.Splitting.GRS, null, null, 3, null, 500, 1, 1);
        Outcome outcome = PRICER.price(Task.price(reference.market(), reference.option(), method, null)
                .withGreeks(Set.of(Greek.DELTA), new DeltaMethod.Chebyshev(5, null)));
        return Stream.concat(
                Stream.of(outcome.valuation().price()),
                Stream.of(outcome.greeks().delta()));
    }

    private static Estimate parse(String line) {
        int space = line.indexOf(' ');
        return new Estimate(Double.parseDouble(line.substring(0, space)), Double.parseDouble(line.substring(space)));
    }

    private List<String> inAnotherJvm(String... flags) throws IOException, InterruptedException {
        Path report = folder.resolve("report");
        Path log = folder.resolve("log");
        var command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags));
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), getClass().getName(), report.toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readAllLines(report);
        } finally {
            process.destroyForcibly();
        }
    }
}
