package io.basketpricer.jobs;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.springframework.jdbc.core.JdbcTemplate;

/** One real PostgreSQL server for all the tests of a JVM. It stops when the JVM does. */
final class Postgres {
    static final String USER = "postgres";

    private static final EmbeddedPostgres SERVER = start();

    private Postgres() {}

    /** The JDBC URL of a new, empty database. */
    static String create(String database) {
        administer("create database " + database);
        return url(database);
    }

    static String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + SERVER.getPort() + "/" + database;
    }

    static void administer(String statement) {
        new JdbcTemplate(SERVER.getPostgresDatabase()).execute(statement);
    }

    private static EmbeddedPostgres start() {
        try {
            return EmbeddedPostgres.builder()
                    .setPGStartupWait(Duration.ofMinutes(2))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
