/** The commands. Standard output holds a command's result alone; all else goes to standard error. */
@NullMarked
package org.countwise.cli;

import org.jspecify.annotations.NullMarked;
