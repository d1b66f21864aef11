/** The pooling service's channels, and its gauges. */
@NullMarked
package org.countwise.pooling.bus;

import org.jspecify.annotations.NullMarked;
