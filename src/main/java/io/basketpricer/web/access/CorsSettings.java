package io.basketpricer.web.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;

/**
 * The settings under {@code pricer.cors}.
 *
 * @param allowedOrigins the origins whose pages may call {@code /v1}, such as {@code https://desk.example.com}
 */
@ConfigurationProperties("pricer.cors")
record CorsSettings(@DefaultValue List<String> allowedOrigins) {
    CorsConfigurationSource rules() {
        var rule = new CorsConfiguration();
        rule.setAllowedOrigins(allowedOrigins);
        rule.setAllowedMethods(List.of("GET", "POST"));
        rule.setAllowedHeaders(List.of("Authorization", "Content-Type", "Idempotency-Key", "Prefer", "X-Request-Id"));
        rule.setExposedHeaders(List.of("Location", "Retry-After", "WWW-Authenticate", "X-Request-Id"));
        var rules = new UrlBasedCorsConfigurationSource();
        rules.registerCorsConfiguration("/v1/**", rule);
        // Other origins get no CORS headers, so browsers refuse them. Spring's own answer, a 403, would also hit the
        // service's own page behind a proxy that changes the scheme or the host.
        return request -> rule.checkOrigin(request.getHeader(HttpHeaders.ORIGIN)) == null
                ? null
                : rules.getCorsConfiguration(request);
    }
}
