/** Builds the report of an analysis and that of a simulation study as documents, and writes them as HTML. */
@NullMarked
package org.countwise.output.report;

import org.jspecify.annotations.NullMarked;
