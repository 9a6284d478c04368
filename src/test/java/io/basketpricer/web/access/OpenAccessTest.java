package io.basketpricer.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.filter.CorsFilter;

/** The service without an issuer. No socket is opened. */
@ExtendWith(OutputCaptureExtension.class)
class OpenAccessTest {
    @EnableConfigurationProperties({CorsSettings.class, ServerProperties.class})
    static class Settings {}

    private final WebApplicationContextRunner service = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ServletWebSecurityAutoConfiguration.class))
            .withUserConfiguration(Settings.class, AccessConfiguration.class);

    @ParameterizedTest
    @CsvSource({"127.0.0.1, false", "::1, false", "0.0.0.0, true", "'', true"})
    void listeningBeyondLoopbackIsWarnedOf(String address, boolean warned, CapturedOutput log) {
        service.withPropertyValues("server.address=" + address)
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(log.getAll().contains("beyond loopback without authentication"))
                .isEqualTo(warned);
    }

    @Test
    void corsIsOff() {
        service.run(
                context -> assertThat(context.getBean(SecurityFilterChain.class).getFilters())
                        .noneMatch(CorsFilter.class::isInstance));
    }

    @Test
    void opaqueTokensDoNotLeaveTheServiceOpen() {
        service.withBean(OpaqueTokenIntrospector.class, () -> Mockito.mock(OpaqueTokenIntrospector.class))
                .run(context -> assertThat(context).getFailure().hasMessageContaining("Opaque tokens"));
    }
}
