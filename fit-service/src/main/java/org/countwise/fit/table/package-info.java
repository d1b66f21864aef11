/** Internal. Reads a data file of any supported format as rows of text, as a stream and within the limits. */
@NullMarked
package org.countwise.fit.table;

import org.jspecify.annotations.NullMarked;
