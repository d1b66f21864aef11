/** Figures as data, each with the table of its numbers. The report and the web page draw them with the same script. */
@NullMarked
package org.countwise.output.figure;

import org.jspecify.annotations.NullMarked;
