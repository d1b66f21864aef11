/** The result files by name, and how they are put in a folder: all or none, and never over a file of the user's. */
@NullMarked
package org.countwise.output.files;

import org.jspecify.annotations.NullMarked;
