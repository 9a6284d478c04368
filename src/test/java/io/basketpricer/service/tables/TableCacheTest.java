package io.basketpricer.service.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.basketpricer.numerics.Supervisor;
import io.basketpricer.numerics.adaptive.RuleSpec;
import io.basketpricer.numerics.adaptive.TableNotReadyException;
import io.basketpricer.numerics.adaptive.UnbuildableTableException;
import io.basketpricer.numerics.adaptive.WeightTable;
import io.basketpricer.numerics.adaptive.WeightTables;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableCacheTest {
    private static final RuleSpec QUICK = new RuleSpec(2, 6, 3);
    private static final RuleSpec SLOW = new RuleSpec(2, 24, 60);
    private static final Supervisor EXPIRED = () -> true;

    private final MeterRegistry registry = new SimpleMeterRegistry();
    private final List<RuleSpec> built = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

    @TempDir
    Path folder;

    @Test
    void requestsShareOneBuildThatOutlivesTheirDeadlines() {
        try (TableCache cache = gated()) {
            assertThatThrownBy(() -> cache.get(SLOW, EXPIRED)).isInstanceOf(TableNotReadyException.class);
            assertThatThrownBy(() -> cache.get(SLOW, () -> {
                        throw new CancellationException();
                    }))
                    .isInstanceOf(CancellationException.class);
            gate.complete(true);

            assertThat(cache.get(SLOW, Supervisor.NONE)).isSameAs(cache.get(SLOW, EXPIRED));
            assertThat(built).containsExactly(SLOW);
        }
    }

    @Test
    void slowBuildsAreBoundedAndDoNotHoldUpQuickOnes() {
        try (TableCache cache = gated()) {
            for (int alpha = 60; alpha < 90; alpha++) {
                var spec = new RuleSpec(2, 24, alpha);
                assertThatThrownBy(() -> cache.get(spec, EXPIRED)).isInstanceOf(TableNotReadyException.class);
            }
            await().until(() -> built.size() == 2);

            assertThat(registry.get("pricer.tables.pending").gauge().value()).isEqualTo(2 + TableCache.QUEUE);
            assertThat(cache.get(QUICK, Supervisor.NONE).spec()).isEqualTo(QUICK);
            gate.cancel(false);
        }
    }

    @Test
    void aSlowTableComesFromDiskAfterARestart() {
        gate.complete(true);
        for (int start = 0; start < 2; start++) {
            try (TableCache cache = gated()) {
                cache.get(SLOW, Supervisor.NONE);
                cache.get(QUICK, Supervisor.NONE);
            }
        }

        assertThat(built).containsExactly(SLOW, QUICK, QUICK);
        assertThat(registry.get("pricer.tables.loads")
                        .tag("source", "disk")
                        .timer()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void memoryIsBoundedInBytes() {
        try (TableCache cache = cache(20_000, WeightTable::build)) {
            for (int q = 1; q <= 16; q++) {
                cache.get(new RuleSpec(2, q, 3), Supervisor.NONE);
            }

            assertThat(registry.get("pricer.tables.memory").gauge().value()).isBetween(1.0, 20_000.0);
        }
    }

    @Test
    void aRefusalIsRemembered() {
        var tooLarge = new RuleSpec(5, 150, 1);
        try (TableCache cache = cache(1 << 20, WeightTable::build)) {
            assertThatThrownBy(() -> cache.get(tooLarge, Supervisor.NONE))
                    .isInstanceOf(UnbuildableTableException.class);
            assertThatThrownBy(() -> cache.get(tooLarge, EXPIRED)).isInstanceOf(UnbuildableTableException.class);
        }
    }

    @Test
    void warmsTheDefaultTablesSmallestFirst() {
        try (TableCache cache =
                cache(1 << 20, (spec, supervisor) -> WeightTables.inMemory().get(QUICK, supervisor))) {
            cache.warmUp();
            await().until(() -> built.size() == 10);
        }

        assertThat(built)
                .startsWith(new RuleSpec(1, 18, 3))
                .contains(new RuleSpec(4, 24, 3))
                .endsWith(new RuleSpec(5, 12, 3));
    }

    /** All but the quick table wait for the gate. */
    private TableCache gated() {
        return cache(1 << 20, (spec, supervisor) -> {
            if (!spec.equals(QUICK)) {
                gate.join();
            }
            return WeightTable.build(spec, supervisor);
        });
    }

    private TableCache cache(long bytes, BiFunction<RuleSpec, Supervisor, WeightTable> builder) {
        return new TableCache(
                bytes,
                new TableFiles(folder, 1 << 20),
                (spec, supervisor) -> {
                    built.add(spec);
                    return builder.apply(spec, supervisor);
                },
                registry);
    }
}
