package io.basketpricer.service.tables;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.adaptive.UnbuildableTableException;
import io.basketpricer.numerics.adaptive.WeightTable;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.basketpricer.pricing.adaptive.AdaptiveLimits;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * The service's weight tables. Requests that need the same table share one build, which runs on a thread of its own and
 * goes on when they give up, so that asking again later succeeds.
 */
final class TableCache implements WeightTables, AutoCloseable {
    /** The builds that may wait for a thread, of each kind. A request for one more waits for room in the queue. */
    static final int QUEUE = 16;

    private static final Logger LOG = LoggerFactory.getLogger(TableCache.class);

    /** Up to this L·M a table builds in about a tenth of a second: it is not worth a file, nor a wait behind others. */
    private static final long QUICK_SIZE = 1_000_000;

    /** One long build leaves a thread for others, and two at once still fit the heap. */
    private static final int SLOW_THREADS = 2;

    /** How often a waiting request looks at its deadline. */
    private static final long POLL_MILLIS = 5;

    private final TableFiles files;
    private final BiFunction<RuleSpec, Supervisor, WeightTable> builder;
    private final MeterRegistry registry;
    private final Cache<RuleSpec, WeightTable> ready;
    /** Remembered, or a request with a short time limit would be told to try again for ever. */
    private final Cache<RuleSpec, UnbuildableTableException> refused =
            Caffeine.newBuilder().maximumSize(256).build();

    private final Map<RuleSpec, CompletableFuture<WeightTable>> pending = new ConcurrentHashMap<>();
    private final ExecutorService quick = pool("quick-table-", 1);
    private final ExecutorService slow = pool("slow-table-", SLOW_THREADS);
    private volatile boolean closed;

    TableCache(
            long maxBytes,
            TableFiles files,
            BiFunction<RuleSpec, Supervisor, WeightTable> builder,
            MeterRegistry registry) {
        this.files = files;
        this.builder = builder;
        this.registry = registry;
        ready = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .<RuleSpec, WeightTable>weigher((spec, table) -> Math.toIntExact(table.bytes()))
                .executor(Runnable::run)
                .recordStats()
                .build();
        CaffeineCacheMetrics.monitor(registry, ready, "weight-tables");
        Gauge.builder(
                        "pricer.tables.memory",
                        ready,
                        cache -> cache.asMap().values().stream()
                                .mapToLong(WeightTable::bytes)
                                .sum())
                .description("What the weight tables in memory take")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("pricer.tables.pending", pending, Map::size)
                .description("Weight tables being built, or waiting to be")
                .register(registry);
    }

    @Override
    public WeightTable get(RuleSpec spec, Supervisor supervisor) {
        WeightTable table = ready.getIfPresent(spec);
        if (table != null) {
            return table;
        }
        UnbuildableTableException refusal = refused.getIfPresent(spec);
        if (refusal != null) {
            throw refusal;
        }
        CompletableFuture<WeightTable> build = null;
        try {
            do {
                build = build == null ? start(spec) : build;
                if (build == null) {
                    Thread.sleep(POLL_MILLIS);
                } else {
                    table = await(build);
                }
            } while (table == null && !closed && !supervisor.expired());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for a weight table");
        }
        if (table == null) {
            throw new TableNotReadyException(spec);
        }
        return table;
    }

    /** Makes the default tables ready in the background, one at a time and the smallest first. */
    void warmUp() {
        threads("table-warm-up-").newThread(this::getDefaults).start();
    }

    /** Stops the builds, and waits for a file that is being written. */
    @Override
    public void close() {
        closed = true;
        quick.shutdown();
        slow.shutdown();
        try {
            if (!slow.awaitTermination(5, TimeUnit.SECONDS)) {
                LOG.warn("A weight table is still being read or written");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void getDefaults() {
        try {
            for (int d = 1; d <= AdaptiveLimits.MAX_FACTORS; d++) {
                get(new RuleSpec(d, AdaptiveLimits.defaultQ1(d), AdaptiveLimits.DEFAULT_ALPHA), Supervisor.NONE);
                get(new RuleSpec(d, AdaptiveLimits.defaultQ2(d), AdaptiveLimits.DEFAULT_ALPHA), Supervisor.NONE);
            }
            LOG.info("The default weight tables are ready");
        } catch (TableNotReadyException e) {
            LOG.debug("Stopped before the default weight tables were ready", e);
        }
    }

    /** The build that gives a table, begun now if need be; null when the queue is full. */
    private @Nullable CompletableFuture<WeightTable> start(RuleSpec spec) {
        try {
            return pending.computeIfAbsent(spec, missing -> {
                var build = new CompletableFuture<WeightTable>();
                (isQuick(spec) ? quick : slow).execute(() -> complete(spec, build));
                return build;
            });
        } catch (RejectedExecutionException e) {
            return null;
        }
    }

    private static @Nullable WeightTable await(CompletableFuture<WeightTable> build) throws InterruptedException {
        try {
            return build.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    private void complete(RuleSpec spec, CompletableFuture<WeightTable> build) {
        try {
            // Another build may have ended between a request's miss and its call to start.
            WeightTable earlier = ready.asMap().get(spec);
            WeightTable table = earlier != null ? earlier : obtain(spec);
            ready.put(spec, table);
            pending.remove(spec);
            build.complete(table);
        } catch (RuntimeException | Error e) {
            if (e instanceof UnbuildableTableException refusal) {
                refused.put(spec, refusal);
            }
            pending.remove(spec);
            build.completeExceptionally(e instanceof OutOfMemoryError ? new TableNotReadyException(spec) : e);
        }
    }

    private WeightTable obtain(RuleSpec spec) {
        Timer.Sample clock = Timer.start(registry);
        Optional<WeightTable> stored = isQuick(spec) ? Optional.empty() : files.load(spec);
        WeightTable table = stored.orElseGet(() -> builder.apply(spec, () -> closed));
        if (stored.isEmpty() && !isQuick(spec)) {
            files.store(table);
        }
        clock.stop(Timer.builder("pricer.tables.loads")
                .description("Weight tables built, or read from disk")
                .tag("source", stored.isPresent() ? "disk" : "build")
                .register(registry));
        return table;
    }

    private static boolean isQuick(RuleSpec spec) {
        return AdaptiveLimits.tableSize(spec.dimensions(), spec.q(), spec.alpha()) <= QUICK_SIZE;
    }

    private static ExecutorService pool(String name, int size) {
        return new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUE), threads(name));
    }

    private static CustomizableThreadFactory threads(String name) {
        var factory = new CustomizableThreadFactory(name);
        factory.setDaemon(true);
        return factory;
    }
}
