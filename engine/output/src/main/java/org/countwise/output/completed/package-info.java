/** The completed datasets of a rule as one table, and the writers of that table. */
@NullMarked
package org.countwise.output.completed;

import org.jspecify.annotations.NullMarked;
