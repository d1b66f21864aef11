/** Builds a trial from parsed rows: its arms, its counts and exposures by visit, its triggers and its covariates. */
@NullMarked
package org.countwise.input.assemble;

import org.jspecify.annotations.NullMarked;
