/** Keeps weight tables in memory and on disk, and builds the missing ones in the background. */
@NullMarked
package io.basketpricer.service.tables;

import org.jspecify.annotations.NullMarked;
