/** The Java entry point. This package is the whole public API; every package below it is internal. */
@NullMarked
package org.countwise;

import org.jspecify.annotations.NullMarked;
