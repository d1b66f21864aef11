/** Runs the steps of an analysis in one process. Only the package {@code org.countwise} is public API. */
@NullMarked
package org.countwise.engine;

import org.jspecify.annotations.NullMarked;
