/** Threads, progress and the ways in which work ends. No result may depend on a thread or a clock. */
@NullMarked
package org.countwise.statistics.work;

import org.jspecify.annotations.NullMarked;
