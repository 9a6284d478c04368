package io.basketpricer.service.tables;

import io.basketpricer.numerics.adaptive.WeightTable;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Provides the service's source of weight tables. */
@Configuration(proxyBeanMethods = false)
class TableConfiguration {
    @Bean
    TableCache weightTables(
            TableSettings settings, @Value("${pricer.data-dir:./data}") String dataDir, MeterRegistry registry) {
        var files = new TableFiles(Path.of(dataDir, "tables"), settings.disk().toBytes());
        var cache = new TableCache(settings.memory().toBytes(), files, WeightTable::build, registry);
        if (settings.warmUp()) {
            cache.warmUp();
        }
        return cache;
    }
}
