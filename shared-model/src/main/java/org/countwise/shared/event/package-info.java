/**
 * The records on the topics. Each wraps one of the engine's values, so that the value's shape can change while the event's stays fixed. Every
 * event is a function of its inputs alone, so one that is delivered twice, or made twice, is the same event. Assume nothing about the order in
 * which they arrive.
 */
@NullMarked
package org.countwise.shared.event;

import org.jspecify.annotations.NullMarked;
