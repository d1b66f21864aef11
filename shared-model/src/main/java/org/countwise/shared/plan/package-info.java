/**
 * The plan. Every record here has been validated and has its defaults filled in. Written as JSON, each is again a
 * valid part of a plan.
 */
@NullMarked
package org.countwise.shared.plan;

import org.jspecify.annotations.NullMarked;
