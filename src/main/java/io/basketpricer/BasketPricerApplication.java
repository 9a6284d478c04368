package io.basketpricer;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication
@ConfigurationPropertiesScan
class BasketPricerApplication {
    public static void main(String[] args) {
        SpringApplication.run(BasketPricerApplication.class, args);
    }
}
