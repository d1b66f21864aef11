/** Describes a validated trial for its reader: who is in it, what was recorded and what is missing. */
@NullMarked
package org.countwise.input.describe;

import org.jspecify.annotations.NullMarked;
