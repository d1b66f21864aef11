/** Renders a document for a terminal, as HTML or as RTF, and draws a figure as SVG. */
@NullMarked
package org.countwise.document.render;

import org.jspecify.annotations.NullMarked;
