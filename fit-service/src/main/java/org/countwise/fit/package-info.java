/** The fit service: it accepts trials, fits them as stored jobs, and publishes their draws. The engine does the statistics. */
@NullMarked
package org.countwise.fit;

import org.jspecify.annotations.NullMarked;
