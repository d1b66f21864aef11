/** An analysis on a server. Every request may be repeated, so an outage is waited out. */
@NullMarked
package org.countwise.cli.remote;

import org.jspecify.annotations.NullMarked;
