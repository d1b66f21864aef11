/** Internal. The fit step: from a validated trial to posterior draws. Subpackages hold the statistics and the adapters. */
@NullMarked
package org.countwise.fit;

import org.jspecify.annotations.NullMarked;
