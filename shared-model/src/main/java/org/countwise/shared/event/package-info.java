/**
 * The values on the topics. Every event is a function of its inputs alone, so one that is delivered twice, or made
 * twice, is the same event. Nothing here may be assumed about the order in which events arrive.
 */
@NullMarked
package org.countwise.shared.event;

import org.jspecify.annotations.NullMarked;
