/** Reads the rows of data files as a plan says: it filters them, groups them by participant, and interprets their cells. */
@NullMarked
package org.countwise.input.parse;

import org.jspecify.annotations.NullMarked;
