/** Strings the steps together in one process. Only the package {@code org.countwise} is public API. */
@NullMarked
package org.countwise.engine;

import org.jspecify.annotations.NullMarked;
