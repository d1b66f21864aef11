/** Builds the figures of the report and the web page, each with the table of its numbers. */
@NullMarked
package org.countwise.output.figure;

import org.jspecify.annotations.NullMarked;
