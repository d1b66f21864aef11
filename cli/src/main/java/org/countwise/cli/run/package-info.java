/** Internal. One analysis from its files to its results folder, in this process or on a server. */
@NullMarked
package org.countwise.cli.run;

import org.jspecify.annotations.NullMarked;
