/**
 * From a plan and its tables to a validated trial. The trial does not depend on the files' format or on the order of
 * their rows.
 */
@NullMarked
package org.countwise.input.trial;

import org.jspecify.annotations.NullMarked;
