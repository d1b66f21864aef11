/** Self-contained HTML reports. Every text passes through a template that escapes it. */
@NullMarked
package org.countwise.output.report;

import org.jspecify.annotations.NullMarked;
