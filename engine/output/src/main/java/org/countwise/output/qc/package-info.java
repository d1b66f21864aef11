/** The R script that recomputes the estimands without Countwise, and the data that it needs beside the completed datasets. */
@NullMarked
package org.countwise.output.qc;

import org.jspecify.annotations.NullMarked;
