/** Writes the results as CSV files. Their columns are released, so a file may gain columns only at its end. */
@NullMarked
package org.countwise.output.csv;

import org.jspecify.annotations.NullMarked;
