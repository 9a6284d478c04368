/** The job routes. */
@NullMarked
package io.basketpricer.web.jobs;

import org.jspecify.annotations.NullMarked;
