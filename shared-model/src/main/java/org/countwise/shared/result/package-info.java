/** Estimates, from one dataset and pooled. Each carries its key, so nothing may be assumed from its position. */
@NullMarked
package org.countwise.shared.result;

import org.jspecify.annotations.NullMarked;
