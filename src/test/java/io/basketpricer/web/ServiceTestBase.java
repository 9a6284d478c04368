package io.basketpricer.web;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** One running service, shared by the tests that extend this. Its pool is small enough to fill. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"pricer.pool.threads=2", "pricer.pool.capacity=2", "pricer.tables.warm-up=false"})
abstract class ServiceTestBase {
    Client client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = Client.onPort(port);
    }
}
