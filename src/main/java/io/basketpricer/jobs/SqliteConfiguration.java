package io.basketpricer.jobs;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.sqlite.SQLiteConfig;

/** The default store, a file under {@code pricer.data-dir}. It steps aside when another database is named. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnExpression("!environment.containsProperty('spring.datasource.url')")
class SqliteConfiguration {
    /** How long a write waits for its turn before the job route answers 503. */
    private static final int BUSY_MILLIS = 3_000;

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(@Value("${pricer.data-dir:./data}") String dataDir) {
        Path folder = Path.of(dataDir).toAbsolutePath().normalize();
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot make " + folder + ". Set pricer.data-dir to a writable folder.", e);
        }
        var sqlite = new SQLiteConfig();
        sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
        sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        sqlite.setBusyTimeout(BUSY_MILLIS);
        sqlite.enforceForeignKeys(true);

        var pool = new HikariDataSource();
        // As a URI, so that a '?' in the folder's name is not read as the start of options.
        pool.setJdbcUrl("jdbc:sqlite:" + folder.resolve("jobs.db").toUri());
        pool.setDataSourceProperties(sqlite.toProperties());
        return pool;
    }
}
