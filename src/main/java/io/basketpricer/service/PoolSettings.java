package io.basketpricer.service;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The size of the {@link Pool}.
 *
 * @param threads how many threads may do long work at once; 0 for one per processor
 * @param capacity how many long requests and batches may be running or waiting; the next gets 503. Keep it well below
 *     the web server's 200 threads, of which quick quotes need some
 */
@ConfigurationProperties("pricer.pool")
record PoolSettings(
        @DefaultValue("0") int threads, @DefaultValue("64") int capacity) {
    PoolSettings {
        if (threads < 0 || capacity < 1) {
            throw new IllegalArgumentException(
                    "pricer.pool.threads must be 0 or more, and pricer.pool.capacity 1 or more");
        }
        threads = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }
}
