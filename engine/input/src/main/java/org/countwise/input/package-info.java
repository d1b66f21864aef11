/**
 * Reads a plan and its data files into a validated trial. The package {@code table} reads each file format into cells,
 * {@code parse} groups the rows by participant, {@code assemble} builds the trial, and {@code validate} checks it.
 * Whatever is wrong is thrown as one {@code InputException} that names each place and cause.
 */
@NullMarked
package org.countwise.input;

import org.jspecify.annotations.NullMarked;
