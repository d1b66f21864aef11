/** The pooling service: it analyses completed datasets, stores and pools the estimates, and serves the results. The engine does the statistics. */
@NullMarked
package org.countwise.pooling;

import org.jspecify.annotations.NullMarked;
