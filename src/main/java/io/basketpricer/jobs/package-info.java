/** Durable jobs: store, run, cancel, expire. */
@NullMarked
package io.basketpricer.jobs;

import org.jspecify.annotations.NullMarked;
