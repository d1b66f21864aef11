/**
 * All that is known of earlier releases: the records that they wrote, the plan keys that they knew, and how to work beside the previous one.
 * Only the services' adapters use it. The rest of the product sees whole records of this release.
 */
@NullMarked
package org.countwise.shared.compat;

import org.jspecify.annotations.NullMarked;
