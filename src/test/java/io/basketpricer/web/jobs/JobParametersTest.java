package io.basketpricer.web.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.basketpricer.contract.FieldError;
import io.basketpricer.contract.ProblemException;
import io.basketpricer.jobs.JobStatus;
import io.basketpricer.web.jobs.JobParameters.Listing;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobParametersTest {
    @Test
    void emptyValuesMeanTheDefaults() {
        assertThat(JobParameters.listing(query("status=&limit=&cursor=")))
                .isEqualTo(new Listing(null, Long.MAX_VALUE, 50));
        assertThat(JobParameters.listing(query("status= Failed &limit=500&cursor=7")))
                .isEqualTo(new Listing(JobStatus.FAILED, 7, 500));
    }

    @ParameterizedTest
    @CsvSource({
        "limit=0, /limit",
        "limit=501, /limit",
        "limit=2.5, /limit",
        "limit=99999999999999999999, /limit",
        "cursor=abc, /cursor",
        "state=failed, /state",
        "status=failed&status=pending, /status",
        "status=done&limit=-1, /status /limit"
    })
    void everyFaultIsNamed(String query, String pointers) {
        var refusal = catchThrowableOfType(ProblemException.class, () -> JobParameters.listing(query(query)));
        assertThat(refusal.problem().errors()).extracting(FieldError::pointer).containsExactly(pointers.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wait=5 | 5", "respond-async, WAIT = 7; x=y | 7", "wait=\"3\" | 3", "wait=600 | 30",
                "wait=-1 | 0", "wait=soon | 0", "nowait=5 | 0", " | 0"
            })
    void theWaitIsReadFromAmongOtherPreferences(String header, long seconds) {
        assertThat(JobParameters.patience(header)).hasSeconds(seconds);
    }

    private static Map<String, String[]> query(String text) {
        return Arrays.stream(text.split("&"))
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> new String[] {pair[1]}, (first, second) ->
                        new String[] {first[0], second[0]}));
    }
}
