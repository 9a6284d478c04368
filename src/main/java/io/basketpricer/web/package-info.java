/** The pricing routes, and what all routes share: bodies, request ids, problems and the API description. */
@NullMarked
package io.basketpricer.web;

import org.jspecify.annotations.NullMarked;
