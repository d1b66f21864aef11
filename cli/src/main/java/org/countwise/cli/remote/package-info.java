/** Runs an analysis on a server. Every request is safe to repeat, so the client retries through an outage. */
@NullMarked
package org.countwise.cli.remote;

import org.jspecify.annotations.NullMarked;
