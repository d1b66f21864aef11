/** Internal. From a plan and its data files to a validated trial, or to every problem that they have. */
@NullMarked
package org.countwise.fit.input;

import org.jspecify.annotations.NullMarked;
