/** Internal. Running deterministic work on several threads, and reporting how far it is. */
@NullMarked
package org.countwise.shared.work;

import org.jspecify.annotations.NullMarked;
