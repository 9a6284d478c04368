/** The one path from a request to its result: the bounded pool, time limits and metrics. */
@NullMarked
package io.basketpricer.service;

import org.jspecify.annotations.NullMarked;
