/** Handles the requests that arrive through Kafka. */
@NullMarked
package org.countwise.fit.bus;

import org.jspecify.annotations.NullMarked;
