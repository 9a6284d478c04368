package io.basketpricer.service.tables;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * How weight tables are kept.
 *
 * @param memory the most that the tables in memory may take; the default tables take 2 MB, and the largest 20 MB
 * @param disk the most that the files may take
 * @param warmUp whether the default tables are made ready at start
 */
@ConfigurationProperties("pricer.tables")
record TableSettings(
        @DefaultValue("48MB") DataSize memory,
        @DefaultValue("256MB") DataSize disk,
        @DefaultValue("true") boolean warmUp) {
    TableSettings {
        if (memory.toMegabytes() < 1 || disk.isNegative()) {
            throw new IllegalArgumentException(
                    "pricer.tables.memory must be at least 1MB, and pricer.tables.disk must not be negative");
        }
    }
}
