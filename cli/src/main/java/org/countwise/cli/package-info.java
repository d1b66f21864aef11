/** The commands. Only a command's result goes to standard output; everything else goes to standard error. */
@NullMarked
package org.countwise.cli;

import org.jspecify.annotations.NullMarked;
