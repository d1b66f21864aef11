/**
 * The records on the topics. Each wraps a value of the engine's, whose shape may change while the event's may not.
 * Every event is a function of its inputs alone, so one that is delivered twice, or made twice, is the same event.
 * Assume nothing about the order in which they arrive.
 */
@NullMarked
package org.countwise.shared.event;

import org.jspecify.annotations.NullMarked;
