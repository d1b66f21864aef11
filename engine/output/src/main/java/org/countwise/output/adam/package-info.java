/** Writes the completed data as ADaM datasets, in SAS transport files. */
@NullMarked
package org.countwise.output.adam;

import org.jspecify.annotations.NullMarked;
