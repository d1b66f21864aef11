/** Compares this installation's results with reference values that were made in R. */
@NullMarked
package org.countwise.cli.verify;

import org.jspecify.annotations.NullMarked;
