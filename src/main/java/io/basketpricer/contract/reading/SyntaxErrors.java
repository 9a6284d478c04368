package io.basketpricer.contract.reading;

import static java.util.Objects.requireNonNullElse;

import io.basketpricer.contract.ProblemException;
import io.basketpricer.contract.ProblemType;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.UnexpectedEndOfInputException;

/** The 400s: where a body stops being JSON, and why. */
final class SyntaxErrors {
    /** The ends of Jackson's messages that speak of its own settings. */
    private static final Pattern INTERNALS = Pattern.compile(
            "(?s)(: enable `| \\(not recognized as one| \\(consider enabling| \\(for \\w+ starting at| \\(start marker).*");

    private SyntaxErrors() {}

    static ProblemException at(TokenStreamLocation location, String reason) {
        return new ProblemException(ProblemType.MALFORMED_JSON.because("At line " + Math.max(1, location.getLineNr())
                + ", column " + Math.max(1, location.getColumnNr()) + ": " + reason));
    }

    static ProblemException of(JacksonException cause, TokenStreamLocation reached) {
        String reason = cause instanceof UnexpectedEndOfInputException
                ? "The body ends before the JSON does"
                : INTERNALS.matcher(String.valueOf(cause.getOriginalMessage())).replaceFirst("");
        String cure = reason.contains("UTF-8") ? ". Send UTF-8, or name the charset in Content-Type." : ".";
        return at(requireNonNullElse(cause.getLocation(), reached), reason.endsWith("?") ? reason : reason + cure);
    }
}
