package io.basketpricer.contract.reading;

import java.util.List;

/** A batch whose own fields are valid, while its items may have faults. */
public record BatchSubmission(List<Submission> items, double timeLimitSeconds, long arrived) {}
