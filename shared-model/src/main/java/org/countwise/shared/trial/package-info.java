/** A trial in columns, and its completed datasets. The arrays are shared between threads and never written to. */
@NullMarked
package org.countwise.shared.trial;

import org.jspecify.annotations.NullMarked;
