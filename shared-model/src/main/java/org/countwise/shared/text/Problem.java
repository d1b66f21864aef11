package org.countwise.shared.text;

/**
 * One thing wrong with the input.
 *
 * @param field the plan key that it belongs to, such as {@code rules[0].omega}, or empty
 * @param message the place, the cause and, where there is one, the remedy
 */
public record Problem(String field, String message) {}
