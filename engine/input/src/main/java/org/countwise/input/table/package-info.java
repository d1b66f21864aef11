/**
 * Reads data files as rows of typed cells. A file is streamed and may be read many times, and memory stays within the limits
 * whatever it holds.
 */
@NullMarked
package org.countwise.input.table;

import org.jspecify.annotations.NullMarked;
