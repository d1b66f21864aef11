/** Internal. A validated trial, in columns. */
@NullMarked
package org.countwise.shared.trial;

import org.jspecify.annotations.NullMarked;
