package io.basketpricer.pricing.script;

import io.basketpricer.TradeCase;
import io.basketpricer.numerics.Supervisor;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A five-year no-touch note on five assets, on one thread. The assets are independent, so its price is also a product of
 * one-asset prices, which a grid gives to many digits.
 */
public final class LongNote {
    private static final int ASSETS = 5;
    private static final int PATHS = 20_000;
    private static final long TIME_LIMIT_NANOS = 10_000_000_000L;

    private LongNote() {}

    public static void main(String[] args) {
        // The first two warm the code.
        for (int dates : new int[] {250, 2500, 250, 2500}) {
            ObjectNode request = note(ASSETS, dates);
            request.putObject("method").put("type", "monte-carlo").put("samples", PATHS);
            double millis = TradeCase.price(request).get("elapsedMillis").asDouble();
            double megabytes = heldBy(request) / 1e6;
            System.out.printf(
                    Locale.ROOT, "%d dates: %.1f µs a path, %.1f MB held%n", dates, 1e3 * millis / PATHS, megabytes);
        }
        double alone = TradeCase.price(note(1, 1260).put("tolerance", 1e-5))
                .get("price")
                .asDouble();
        double truth = 100 * Math.pow(alone / 100, ASSETS);
        long deadline = System.nanoTime() + TIME_LIMIT_NANOS;
        JsonNode result =
                TradeCase.price(note(ASSETS, 1260), Supervisor.NONE.expiringWhen(() -> System.nanoTime() > deadline));
        double error = Math.abs(result.get("price").asDouble() - truth);
        System.out.printf(
                Locale.ROOT,
                "1260 dates in a heap of %d MB: %.0f ms, error %.3f, estimate %.3f%n",
                Runtime.getRuntime().maxMemory() >> 20,
                result.get("elapsedMillis").asDouble(),
                error,
                result.get("errorEstimate").asDouble());
        if (error > result.get("errorEstimate").asDouble()) {
            throw new IllegalStateException("The true price is " + truth + ": " + result);
        }
    }

    private static ObjectNode note(int assets, int dates) {
        var request = (ObjectNode) JsonMapper.shared().readTree("""
                {"model": {"rate": 0, "correlation": 0}, "option": {"type": "script", "events": [
                  {"script": "stop if min(S) < 50"}, {"times": [5], "script": "pay 100"}]}}""");
        for (int i = 0; i < assets; i++) {
            request.withArray("/model/assets").addObject().put("spot", 100).put("volatility", 0.2);
        }
        IntStream.rangeClosed(1, dates)
                .forEach(k -> request.withArray("/option/events/0/times").add(5.0 * k / dates));
        return request;
    }

    /** The bytes that survive a collection in the middle of sampling, less those before the request. */
    private static long heldBy(JsonNode request) {
        long before = held();
        long[] during = {before};
        var looks = new AtomicInteger();
        TradeCase.price(request, Supervisor.NONE.expiringWhen(() -> {
            during[0] = looks.incrementAndGet() == 40 ? held() : during[0];
            return false;
        }));
        return during[0] - before;
    }

    private static long held() {
        // The serial collector compacts fully only every fourth time.
        IntStream.range(0, 4).forEach(n -> System.gc());
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
