/** Internal. Drafts a plan from a data file's columns, marking every guess. */
@NullMarked
package org.countwise.fit.draft;

import org.jspecify.annotations.NullMarked;
