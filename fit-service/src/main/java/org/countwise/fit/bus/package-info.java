/** Requests that arrive on the bus. */
@NullMarked
package org.countwise.fit.bus;

import org.jspecify.annotations.NullMarked;
