/** Internal. The plan, with its defaults filled in. Written as JSON, each record is again a valid part of a plan. */
@NullMarked
package org.countwise.shared.plan;

import org.jspecify.annotations.NullMarked;
