/** Builds the tables of results that the command prints and that the report and the web page show. */
@NullMarked
package org.countwise.output.table;

import org.jspecify.annotations.NullMarked;
