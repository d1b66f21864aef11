/**
 * Results as CSV files, and as a table for a terminal. The files' columns are released, and may only gain new ones at
 * their end.
 */
@NullMarked
package org.countwise.output.table;

import org.jspecify.annotations.NullMarked;
