/** Refuses an assembled trial that cannot be analysed as planned, and warns of what is doubtful in one that can. */
@NullMarked
package org.countwise.input.validate;

import org.jspecify.annotations.NullMarked;
