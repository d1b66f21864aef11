/**
 * Reads a YAML or JSON document against a description of its keys. A {@code Section} lists {@code Key}s, each key has a
 * {@code ValueType}, and a {@code YamlNode} reads a key's value and records what is wrong with it.
 */
@NullMarked
package org.countwise.input.plan.yaml;

import org.jspecify.annotations.NullMarked;
