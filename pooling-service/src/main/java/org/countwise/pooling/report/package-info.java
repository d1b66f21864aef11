/** Internal. The HTML report, and the figures that it shares with the web page. */
@NullMarked
package org.countwise.pooling.report;

import org.jspecify.annotations.NullMarked;
