/**
 * Reads plans and later requests. A wrong value is noted and reading goes on, so that all problems are told at once.
 */
@NullMarked
package org.countwise.input.plan;

import org.jspecify.annotations.NullMarked;
