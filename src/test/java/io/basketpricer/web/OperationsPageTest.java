package io.basketpricer.web;

import static io.basketpricer.JobClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.context.properties.ConfigurationPropertiesBean;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.context.ApplicationContext;

/** The operations page names exactly the settings and metrics that the service has. */
class OperationsPageTest extends ServiceTestBase {
    @Test
    void everySettingIsListed(@Autowired ApplicationContext context) throws IOException {
        // The one setting that is read by name, and not bound to a record.
        var settings = new TreeSet<>(Set.of("pricer.data-dir"));
        for (var bean : ConfigurationPropertiesBean.getAll(context).values()) {
            String prefix = bean.getAnnotation().value();
            if (prefix.startsWith("pricer")) {
                Arrays.stream(bean.getInstance().getClass().getRecordComponents())
                        .forEach(field ->
                                settings.add(prefix + "." + DataObjectPropertyName.toDashedForm(field.getName())));
            }
        }
        assertThat(found("\\| `(pricer\\.[a-z.-]+)`", page())).containsExactlyInAnyOrderElementsOf(settings);
    }

    @Test
    void everyMetricIsListed() throws IOException {
        // One meter appears only with the first weight table.
        client.price(request(
                        "\"method\": {\"type\": \"grs\", \"q1\": 4, \"q2\": 6, \"splits\": 1}",
                        "\"timeLimitSeconds\": 60"))
                .ok();
        String scrape = client.get("/actuator/prometheus").text();
        assertThat(found("`(pricer_\\w+)`", page()))
                .containsExactlyInAnyOrderElementsOf(found("# TYPE (pricer_\\w+)(?<!_max) ", scrape));
        assertThat(found("# TYPE (\\w+) ", scrape)).containsAll(found("`(cache_\\w+)`", page()));
    }

    private static String page() throws IOException {
        return Files.readString(Path.of("docs/operations.md"));
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }
}
