/** Drafts a plan from a data file's columns. Everything here is a guess, and is marked as one. */
@NullMarked
package org.countwise.input.draft;

import org.jspecify.annotations.NullMarked;
