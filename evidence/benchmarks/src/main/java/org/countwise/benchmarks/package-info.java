/** JMH benchmarks. {@code evidence/benchmarks/run} runs them from the project's root. */
@NullMarked
package org.countwise.benchmarks;

import org.jspecify.annotations.NullMarked;
