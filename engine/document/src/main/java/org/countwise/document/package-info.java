/** A document of sections, prose, tables and figures. It says what is shown, and leaves the format to a renderer. */
@NullMarked
package org.countwise.document;

import org.jspecify.annotations.NullMarked;
