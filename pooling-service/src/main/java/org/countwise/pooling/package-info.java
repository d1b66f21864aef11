/**
 * The pooling service: it has datasets analysed, stores what comes of them, and serves the results. The statistics are
 * the engine's.
 */
@NullMarked
package org.countwise.pooling;

import org.jspecify.annotations.NullMarked;
