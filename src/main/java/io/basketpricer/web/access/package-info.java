/** Who may call what: tokens, origins and the warning for an open service. */
@NullMarked
package io.basketpricer.web.access;

import org.jspecify.annotations.NullMarked;
